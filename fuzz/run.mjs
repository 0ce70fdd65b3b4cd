// Runs one fuzz target: `node fuzz/run.mjs equations|paths [SECONDS]`. Needs cargo-fuzz and a
// nightly toolchain. The corpus starts from the strings in the parser's source and tests.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const SOURCES = { equations: "../src/parse/tests/", paths: "../src/parse/path/" };

const [target, seconds = "600"] = process.argv.slice(2);
if (!Object.hasOwn(SOURCES, target)) {
  console.error(`usage: node fuzz/run.mjs ${Object.keys(SOURCES).join("|")} [SECONDS]`);
  process.exit(2);
}

/** The string literals of a Rust file. */
function literals(file) {
  const found = readFileSync(file, "utf8").matchAll(/"((?:[^"\\\n]|\\.)*)"/g);
  return [...found].map(([, text]) =>
    text.replaceAll("¦", "").replace(/\\(.)/g, (_, escaped) => (escaped === "n" ? "\n" : escaped)),
  );
}

const folder = new URL(SOURCES[target], import.meta.url);
const corpus = new URL(`corpus/${target}/`, import.meta.url);
mkdirSync(corpus, { recursive: true });
readdirSync(folder)
  .flatMap((name) => literals(new URL(name, folder)))
  .forEach((seed, index) => writeFileSync(new URL(`seed-${index}`, corpus), seed));

const limits = [`-max_total_time=${seconds}`, "-max_len=400", "-timeout=10"];
const { status } = spawnSync(
  "cargo",
  ["+nightly", "fuzz", "run", "--sanitizer=none", target, "--", ...limits],
  { cwd: fileURLToPath(new URL("..", import.meta.url)), stdio: "inherit" },
);
process.exit(status ?? 1);
