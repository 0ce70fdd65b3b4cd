// Every check of the project, from a fresh checkout. It installs the tools that are missing.
import { spawnSync } from "node:child_process";
import { cgal } from "../benches/peers/cgal.mjs";
import { installBrowsers } from "./browsers.mjs";
import { cache, findProgram, run } from "./common.mjs";
import { staleness } from "./fingerprint.mjs";

const WASM = "wasm32-unknown-unknown";
const XTASK = ["--manifest-path=xtask/Cargo.toml"];
const DENY = ["--", "--deny=warnings"];

const cargo = (...args) =>
  run("cargo", args, { env: { ...process.env, RUSTDOCFLAGS: "--deny=warnings" } });
const npm = (script) => run("npm", ["run", "--silent", script]);

function installTools() {
  if (!findProgram("cargo", "cargo.exe"))
    throw new Error("Install Rust first: see https://rustup.rs");
  for (const [command, component] of [
    ["fmt", "rustfmt"],
    ["clippy", "clippy"],
  ]) {
    if (spawnSync("cargo", [command, "--version"]).status !== 0)
      run("rustup", ["component", "add", component]);
  }
  installBrowsers();
  if (!cgal.isAvailable()) cgal.install();
}

function clippy() {
  cargo("clippy", "--locked", "--all-targets", ...DENY);
  cargo("clippy", "--locked", ...XTASK, `--target-dir=${cache}/xtask`, ...DENY);
  if (spawnSync("rustup", ["target", "list", "--installed"]).stdout?.includes(WASM)) {
    cargo("clippy", "--locked", "--features=bindings", `--target=${WASM}`, ...DENY);
  } else {
    console.log(`Code for WebAssembly alone is not linted, because rustup lacks ${WASM}.`);
  }
}

const steps = {
  tools: installTools,
  rustfmt: () => [[], XTASK].forEach((manifest) => cargo("fmt", "--check", ...manifest)),
  "prettier, eslint and tsc": () => npm("lint"),
  "the package": () => npm("build:release"),
  clippy,
  "Rust tests": () => cargo("test", "--locked"),
  "xtask's tests": () => cargo("test", "--locked", ...XTASK, `--target-dir=${cache}/xtask`),
  "result types against Rust": () => npm("test:types"),
  rustdoc: () => cargo("doc", "--locked", "--no-deps"),
  "cargo package": () =>
    cargo("package", "--locked", "--allow-dirty", "--config=profile.dev.opt-level=0"),
  "Node tests": () => npm("test:node"),
  "differential tests": () => npm("stress"),
  "browser tests": () => npm("test:browser"),
};

const stale = staleness();
for (const [name, step] of Object.entries(steps)) {
  console.log(`\n== ${name} (at ${Math.round(process.uptime())} s)`);
  step();
}
if (stale) console.warn(`\nWarning: ${stale}. This run rebuilt it; commit the result.`);
console.log(`\nEvery check passed, in ${Math.round(process.uptime())} s.`);
