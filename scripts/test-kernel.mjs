// Runs the unit tests of the exact kernel in WebAssembly, where words have 32 bits and lanes are SIMD.
// Cargo calls this file again, with the compiled tests.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { WASI } from "node:wasi";
import { run } from "./common.mjs";

const TARGET = "wasm32-wasip1";
const KERNEL = ["number::", "poly::", "roots::", "interval::"];

const args = process.argv.slice(2);
if (args[0]?.endsWith(".wasm")) {
  const wasi = new WASI({ version: "preview1", args, env: process.env });
  const { instance } = await WebAssembly.instantiate(readFileSync(args[0]), wasi.getImportObject());
  process.exitCode = wasi.start(instance);
} else {
  const runner = [process.execPath, "--no-warnings", fileURLToPath(import.meta.url)];
  const rustflags = ["-Ctarget-feature=+simd128", "-Clink-arg=-zstack-size=4194304"];
  const settings = Object.entries({ runner, rustflags }).map(
    ([name, value]) => `--config=target.${TARGET}.${name}=${JSON.stringify(value)}`,
  );
  const filters = args.length > 0 ? args : KERNEL;
  run("rustup", ["target", "add", TARGET]);
  run("cargo", ["test", "--locked", "--lib", `--target=${TARGET}`, ...settings, "--", ...filters]);
}
