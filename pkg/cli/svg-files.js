import { parseBlock } from "../block.js";
import { messageOf } from "../error.js";
import { read } from "../fraction.js";
import { load } from "../index.js";
import { describeSkipped, readSvg, writeSvg } from "../svg.js";
import { UsageError } from "./arguments.js";
function isSvg(text) {
  return /^\s*<(\?xml|!|(\w+:)?svg\b)/.test(text);
}
async function answerSvg(texts, command, room) {
  const { inputs, settings, lines, format, isUnion } = command;
  if (!texts.every(isSvg))
    throw new UsageError(
      isUnion ? "--union takes SVG files only" : "SVG files cannot be mixed with curves"
    );
  if (format === "obj" || format === "stl")
    throw new UsageError(`SVG files are flat, so they give no ${format}`);
  const files = texts.map((text, index) => {
    const input = inputs.at(index);
    return readFile(
      text,
      input && "file" in input && input.file !== "-" ? input.file : "the input"
    );
  });
  const outlines = files.flat();
  if (outlines.length === 0) throw new Error("there is no shape in the SVG");
  const { options } = parseBlock(["x", ...lines].join("\n"), { axes: "false", ...settings }, room);
  const [engine, limits] = [await load(), { timeoutMs: options.timeoutMs }];
  if (options.hull && isUnion) throw new UsageError("choose one of --hull and --union");
  const filled = files.flatMap((file) => file.filled);
  if (isUnion && filled.length === 0) throw new Error("no shape has a fill, so there is no union");
  const union = isUnion ? engine.combine("union", filled, limits) : void 0;
  const isFigure = format === "tikz" || lines.length > 0 || Object.keys(settings).some((name) => name !== "hull" && name !== "timeout");
  if (format === "json") {
    const result = union ?? (options.hull ? engine.convexHull(outlines, limits) : outlines);
    return JSON.stringify(result, null, 2);
  }
  if (!isFigure && (union || options.hull)) {
    const { path = "" } = union ?? engine.convexHull(outlines, limits);
    return writeSvg(path, files[0].viewBox);
  }
  const shown = (union ? [{ path: union.path }] : outlines).map(upright);
  const styles = shown.map(() => ({ color: "blue" }));
  return engine[format](shown, { ...options, styles });
}
function readFile(text, name) {
  try {
    return readSvg(text, {
      onSkip: (item) => console.error(`truecurve: note: ${name}, ${describeSkipped(item)}`)
    });
  } catch (cause) {
    throw new Error(`${name}: ${messageOf(cause)}`, { cause });
  }
}
function upright({ path, transform = [1, 0, 0, 1, 0, 0] }) {
  const entries = transform.map(read);
  return { path, transform: entries.map(([a, b], index) => `${index % 2 ? -a : a}/${b}`) };
}
export {
  answerSvg,
  isSvg
};
