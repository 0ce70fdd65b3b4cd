// Fuzzes one parser: `node fuzz/run.mjs TARGET [SECONDS]`. Its first inputs are the strings in the
// parser's tests. The parsers in Rust need `cargo install cargo-fuzz`.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { filesIn, root, run } from "../scripts/common.mjs";
import { fuzzScript } from "./scripts.mjs";

/** The folder and the files that seed each target. */
const SOURCES = {
  equations: ["src/input/tests", /\.rs$/],
  paths: ["src/parse/path", /\.rs$/],
  blocks: ["tests", /(block|markdown|lesson)\.test\.mjs$/],
  "svg-files": ["tests/node", /svg\.test\.mjs$/],
  links: ["tests/browser", /app-.*\.test\.mjs$/],
};

const [target, seconds = "600"] = process.argv.slice(2);
if (!Object.hasOwn(SOURCES, target)) {
  console.error(`usage: node fuzz/run.mjs ${Object.keys(SOURCES).join("|")} [SECONDS]`);
  process.exit(2);
}

/** The string literals of a file in Rust or JavaScript. */
function literals(file) {
  const quoted = /"(?:[^"\\\n]|\\.)*"|`[^`]*`|'(?:[^'\\\n]|\\.){2,}'/g;
  const unescaped = (_, symbol) => (symbol === "n" ? "\n" : symbol);
  return (readFileSync(join(root, file), "utf8").match(quoted) ?? []).map((text) =>
    text.slice(1, -1).replaceAll("¦", "").replace(/\\(.)/g, unescaped),
  );
}

const seeds = filesIn(...SOURCES[target]).flatMap(literals);
if (SOURCES[target][0].startsWith("src/")) {
  const corpus = join(root, "fuzz/corpus", target);
  mkdirSync(corpus, { recursive: true });
  seeds.forEach((seed, index) => writeFileSync(join(corpus, `seed-${index}`), seed));
  const limits = [`-max_total_time=${seconds}`, "-max_len=400", "-timeout=10"];
  run("cargo", ["fuzz", "run", "--sanitizer=none", target, "--", ...limits]);
} else {
  await fuzzScript(target, seeds, Number(seconds));
}
