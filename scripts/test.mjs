// Every check of the project, from a fresh checkout. It installs the tools that are missing.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cgal } from "../benches/peers/cgal.mjs";
import { installBrowsers } from "./browsers.mjs";
import { cache, findProgram, installDebian, run, start } from "./common.mjs";
import { staleness } from "./fingerprint.mjs";

const WASM = "wasm32-unknown-unknown";
const XTASK = ["--manifest-path=xtask/Cargo.toml"];
const FUZZ = ["--manifest-path=fuzz/Cargo.toml"];
const RUFF_VERSION = "0.17.8";
const DENY = ["--", "--deny=warnings"];

process.env.RUSTDOCFLAGS = "--deny=warnings";
const cargo = (...args) => start("cargo", args);
const npm = (script) => start("npm", ["run", "--silent", script]);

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

/** Lints the audits, which are in Python. */
function ruff() {
  const folder = `${cache}/ruff-${RUFF_VERSION}`;
  if (!existsSync(`${folder}/bin/ruff`)) {
    if (spawnSync("python3", ["-m", "pip", "--version"]).status !== 0)
      installDebian(["python3-pip"]);
    run("python3", [
      "-m",
      "pip",
      "install",
      "--quiet",
      "--target",
      folder,
      `ruff==${RUFF_VERSION}`,
    ]);
  }
  for (const args of [["check"], ["format", "--check"]])
    run(`${folder}/bin/ruff`, [...args, "tests/audit"]);
}

async function clippy() {
  await cargo("clippy", "--locked", "--all-targets", ...DENY);
  await cargo("clippy", "--locked", ...XTASK, `--target-dir=${cache}/xtask`, ...DENY);
  if (spawnSync("rustup", ["target", "list", "--installed"]).stdout?.includes(WASM)) {
    await cargo("clippy", "--locked", "--features=bindings", `--target=${WASM}`, ...DENY);
  } else {
    console.log(`Code for WebAssembly alone is not linted, because rustup lacks ${WASM}.`);
  }
}

async function inOrder(steps) {
  for (const [name, step] of Object.entries(steps)) {
    console.log(`\n== ${name} (at ${Math.round(process.uptime())} s)`);
    await step();
  }
}

const stale = staleness();
await inOrder({
  tools: installTools,
  ruff,
  rustfmt: () =>
    Promise.all([[], XTASK, FUZZ].map((manifest) => cargo("fmt", "--check", ...manifest))),
});
// Most of these use one core. The tests of the package come after them, since some have timeouts.
const outcomes = await Promise.allSettled([
  inOrder({
    "the package": () => npm("build:release"),
    "prettier, eslint and tsc": () => npm("lint"),
  }),
  inOrder({
    "Rust's unit tests": () => cargo("test", "--locked", "--lib"),
    "result types against Rust": () => npm("test:types"),
    // These are small, so they do without optimisation.
    "Rust's public API": () => cargo("test", "--locked", "--profile=dev", "--test=*"),
    doctests: () => cargo("test", "--locked", "--profile=dev", "--doc"),
    clippy,
    "xtask's tests": () => cargo("test", "--locked", ...XTASK, `--target-dir=${cache}/xtask`),
    rustdoc: () => cargo("doc", "--locked", "--no-deps"),
    "cargo package": () => cargo("package", "--locked", "--allow-dirty"),
  }),
]);
for (const { reason } of outcomes) if (reason) throw reason;
await inOrder({
  "Node tests": () => npm("test:node"),
  "differential tests": () => npm("stress"),
  "browser tests": () => npm("test:browser"),
});
if (stale) console.warn(`\nWarning: ${stale}. This run rebuilt it; commit the result.`);
console.log(`\nEvery check passed, in ${Math.round(process.uptime())} s.`);
