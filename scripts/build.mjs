// Builds pkg/ from src/ and js/.
//
//   --dev               quick and incremental: named functions, debug assertions, no declarations
//   --names             optimised, with function names for profilers, and without wasm-opt
//   --no-simd           without SIMD instructions, to measure what they gain
//   --debian-toolchain  with Debian's compiler, even if rustup has the WebAssembly target
//   --js-only           keep the last WebAssembly
import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { cache, filesIn, root, run, runTool } from "./common.mjs";
import { fingerprint, recordBuild } from "./fingerprint.mjs";

const BINDINGS = "target/bindings";
const WASM = `${BINDINGS}/truecurve_bg.wasm`;
const TARGET = "es2022";
const FEATURES = ["simd", "bulk-memory", "bulk-memory-opt", "multivalue", "mutable-globals"]
  .concat(["nontrapping-float-to-int", "reference-types", "sign-ext"])
  .map((feature) => `--enable-${feature}`);

const flags = process.argv.slice(2);
const has = (flag) => flags.includes(flag);
const isQuick = has("--dev") || has("--js-only");

function compileWasm() {
  const xtask = ["run", "--quiet", "--locked", "--manifest-path=xtask/Cargo.toml"];
  run("cargo", [...xtask, "--target-dir", join(cache, "xtask"), "--", cache, ...flags]);
  if (has("--dev") || has("--names")) return;
  runTool("wasm-opt", ["-Oz", "--strip-debug", ...FEATURES, WASM, "-o", WASM]);
}

function writeConstant(file, name, text) {
  writeFileSync(`pkg/generated/${file}`, `export const ${name} = ${JSON.stringify(text)};\n`);
}

/** Bundles a module of pkg/ with all that it imports, and gives the text. */
async function bundle(entry, options = {}) {
  const settings = { bundle: true, minify: true, format: "iife", target: TARGET, write: false };
  const { outputFiles } = await build({ entryPoints: [entry], ...settings, ...options });
  return outputFiles[0].text;
}

async function writeModules() {
  mkdirSync("pkg/generated", { recursive: true });
  const entryPoints = filesIn("js", /(?<!\.d)\.ts$/).filter((path) => !path.includes("/types/"));
  await build({ entryPoints, outbase: "js", outdir: "pkg", format: "esm", target: TARGET });
  copyFileSync(`${BINDINGS}/bindings.js`, "pkg/generated/bindings.js");
  copyFileSync(WASM, "pkg/truecurve.wasm");

  const gzipped = gzipSync(readFileSync(WASM), { level: isQuick ? 1 : 9 });
  writeConstant("payload.js", "payload", gzipped.toString("base64"));
  console.log(`The WebAssembly is ${Math.ceil(gzipped.length / 1000)} kB gzipped.`);

  const workerScript = await bundle("pkg/worker/script.js");
  writeConstant("worker-script.js", "workerScript", workerScript);
  writeFileSync("pkg/truecurve.worker.js", workerScript);
}

/** The files for pages and apps that use no bundler. */
async function writeBundles() {
  writeFileSync(
    "pkg/truecurve.min.js",
    await bundle("pkg/embed/script.js", { globalName: "truecurve" }),
  );
  writeFileSync("pkg/embed.js", await bundle("pkg/embed/page.js"));
  copyFileSync("js/embed/page.html", "pkg/embed.html");
  chmodSync("pkg/cli/main.js", 0o755);
}

process.chdir(root);
const sources = fingerprint();
if (!has("--js-only")) compileWasm();
rmSync("pkg", { recursive: true, force: true });
await writeModules();
await writeBundles();
if (!isQuick) runTool("tsc", ["--project", "js"]);
recordBuild(sources, flags);
