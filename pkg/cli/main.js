#!/usr/bin/env node
import { readFile, writeFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { parseBlock } from "../block.js";
import { messageOf } from "../error.js";
import { TruecurveError, load } from "../index.js";
import { USAGE, UsageError, readArguments } from "./arguments.js";
import { decodeText } from "./decode.js";
const DEFAULT_SIZE = [640, 640];
const EXCERPT_RADIUS = 35;
async function readInput(input) {
  if ("text" in input) return input.text;
  if (input.file === "-") return decodeText(await buffer(process.stdin), "standard input");
  return decodeText(await readFile(input.file), input.file);
}
async function render({ curves, options }, format) {
  const engine = await load();
  const topologies = curves.map((curve) => {
    try {
      if (format === "json") return engine.topology(curve, { ...options, classify: true });
      return engine.fit(curve, options);
    } catch (error) {
      throw pointedAt(curve, error);
    }
  });
  if (format === "json")
    return JSON.stringify(curves.length > 1 ? topologies : topologies[0], null, 2);
  return engine[format](curves, options);
}
function pointedAt(curve, cause) {
  const position = cause instanceof TruecurveError ? cause.position : void 0;
  const start = Math.max(0, (position ?? 0) - EXCERPT_RADIUS);
  const excerpt = curve.slice(start, start + 2 * EXCERPT_RADIUS).replace(/\p{Cc}/gu, " ");
  const caret = position === void 0 ? "" : `
  ${" ".repeat(position - start)}^`;
  return new Error(`${messageOf(cause)}
  ${excerpt}${caret}`, { cause });
}
async function answer({ action, inputs, settings, format }) {
  if (action === "help") return USAGE;
  if (action === "version") {
    const manifest = await readFile(new URL("../../package.json", import.meta.url), "utf8");
    return JSON.parse(manifest).version;
  }
  if (inputs.length === 0 && process.stdin.isTTY) throw new UsageError("there is no curve to draw");
  const texts = await Promise.all((inputs.length > 0 ? inputs : [{ file: "-" }]).map(readInput));
  return render(parseBlock(texts.join("\n"), settings, DEFAULT_SIZE), format);
}
process.stdout.on("error", (error) => {
  if (error.code !== "EPIPE") throw error;
});
try {
  const command = readArguments(process.argv.slice(2));
  const text = `${(await answer(command)).trimEnd()}
`;
  if (command.output === void 0 || command.output === "-") process.stdout.write(text);
  else await writeFile(command.output, text);
} catch (error) {
  const isUsage = error instanceof UsageError;
  console.error(`truecurve: ${messageOf(error)}${isUsage ? "\nSee truecurve --help." : ""}`);
  process.exitCode = isUsage ? 2 : 1;
}
