// Runs the suites in suites/. Each exports, as its default:
//
//   title, target   what is timed, and the goal
//   cases           { id: (random) => input }, where the input is JSON data
//   run             (engine, input, { round, state }) => void: what is timed, with an empty cache
//   prepare         optional, (engine, input) => state: untimed, and the cache is then kept
//   peer            optional: see peers/
//   kind            optional: the kind of case that the suite takes from a --cases file
//   onRequest       optional: true to run only when named
//
// or, in place of `cases` and `run`, `report`: a function that measures and prints by itself.
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { staleness } from "../scripts/fingerprint.mjs";
import { seeded } from "./random.mjs";
import { median, sample } from "./timing.mjs";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const names = readdirSync(here("suites")).map((file) => file.replace(".mjs", ""));

const USAGE = `Usage: npm run bench -- [SUITE | SUITE/PATTERN]... [options]

  SUITE            ${names.join(", ")}
  PATTERN          a regular expression for whole ids, such as topology/dense-1.
  --seed TEXT      makes other inputs of the same families (default 1)
  --seconds N      the time allowed to each side, for each case (default 60)
  --cases FILE     takes the inputs from a JSON array of { id, kind, input }; a case with no
                   kind is for the suite that is named. \`frontier\` takes { id, call, args }
  --json FILE      writes the figures there too
  --against FOLDER makes the peer another build: a checkout, or an unpacked package
  --no-peers       times truecurve alone
  --install-peers  installs the missing ones first`;

const { values: flags, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "1" },
    seconds: { type: "string", default: "60" },
    cases: { type: "string" },
    json: { type: "string" },
    against: { type: "string" },
    "no-peers": { type: "boolean" },
    "install-peers": { type: "boolean" },
    help: { type: "boolean", short: "h" },
  },
});
const seconds = Number(flags.seconds);

function isWanted(name, id) {
  const matches = ([suite, pattern = ".*"]) =>
    suite === name && new RegExp(`^(?:${pattern})$`).test(id);
  return filters.length === 0 || filters.some((filter) => matches(filter.split("/")));
}

function casesOf(suite) {
  if (!flags.cases) return Object.entries(suite.cases);
  const listed = JSON.parse(readFileSync(flags.cases, "utf8"));
  const own = listed.filter(({ kind = suite.kind }) => kind === suite.kind);
  return own.map(({ id, input, ...rest }) => [id, () => input ?? rest]);
}

function usablePeer({ peer }) {
  if (!peer || flags["no-peers"] || flags.against) return undefined;
  if (flags["install-peers"] && !peer.isAvailable()) peer.install();
  if (peer.isAvailable()) return peer;
  console.log(`${peer.name} is absent, so it is skipped. --install-peers fetches it.`);
}

function timeOurs(name, input) {
  const settings = {
    input: JSON.stringify({ name, input, against: flags.against }),
    encoding: "utf8",
    timeout: seconds * 1000,
  };
  // Two builds in one process would otherwise be optimised in the background, at different times.
  const compiling = flags.against ? ["--single-threaded", "--no-liftoff"] : [];
  const { error, status, stdout, stderr } = spawnSync(
    process.execPath,
    [...compiling, here("measure.mjs")],
    settings,
  );
  if (status === 0) return JSON.parse(stdout);
  process.exitCode = 1;
  return {
    failure: error ? `no answer in ${seconds} s` : (/^\w*Error.*/m.exec(stderr)?.[0] ?? stderr),
  };
}

/** A peer that runs out of time counts as taking just that long, so ratios are lower bounds. */
function timePeer(peer, input) {
  const peerMs = median(sample(() => peer.time(input, seconds)));
  return { peerMs: peerMs ?? seconds * 1000, peerTimedOut: peerMs === undefined };
}

const figure = (value) => value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0);
const printRow = (id, cells) =>
  console.log(id.padEnd(28) + cells.map((cell) => cell.padStart(11)).join(""));

function printResult({ id, failure, ms, cpuMs, firstMs, wasmMb, processMb, peerMs, peerTimedOut }) {
  if (failure) return printRow(id, [failure]);
  const bounded = (value) => (peerTimedOut ? ">" : "") + figure(value);
  const compared = peerMs === undefined ? [] : [peerMs, peerMs / ms].map(bounded);
  printRow(id, [...[ms, cpuMs, firstMs, wasmMb, processMb].map(figure), ...compared]);
}

function runCases(name, suite) {
  const peer = usablePeer(suite);
  printRow("", [
    "ms",
    "CPU ms",
    "first ms",
    "wasm MB",
    "total MB",
    ...(peer || flags.against ? [`${peer?.name ?? "other"} ms`, "ratio"] : []),
  ]);
  const results = [];
  for (const [id, make] of casesOf(suite).filter(([id]) => isWanted(name, id))) {
    const input = make(seeded(`${flags.seed} ${id}`));
    const ours = timeOurs(name, input);
    results.push({ id, ...ours, ...(peer && !ours.failure && timePeer(peer, input)) });
    printResult(results.at(-1));
  }
  const ratios = results.flatMap(({ ms, peerMs }) => (peerMs ? peerMs / ms : []));
  if (ratios.length > 0) {
    const mean = Math.exp(
      ratios.reduce((total, ratio) => total + Math.log(ratio), 0) / ratios.length,
    );
    const count = `${ratios.length} of ${results.length} cases`;
    console.log(
      `Ratio over ${count}: geometric mean ${figure(mean)}, least ${figure(Math.min(...ratios))}.`,
    );
  }
  return results;
}

const named = filters.map((filter) => filter.split("/")[0]);
if (flags.help || !(seconds > 0) || named.some((name) => !names.includes(name))) {
  console.log(USAGE);
  process.exit(flags.help ? 0 : 2);
}
const machine = `${cpus()[0].model}, Node ${process.versions.node}`;
console.log(`${machine}. Times are medians.${staleness() ? ` Warning: ${staleness()}.` : ""}`);
const suites = {};
for (const name of named.length > 0 ? new Set(named) : names) {
  const suite = (await import(`./suites/${name}.mjs`)).default;
  if (named.length === 0 && (suite.onRequest || (flags.cases && !suite.kind))) continue;
  console.log(`\n${name}: ${suite.title}.${suite.target ? ` Target: ${suite.target}.` : ""}`);
  suites[name] = suite.report ? await suite.report(flags) : runCases(name, suite);
}
if (flags.json)
  writeFileSync(flags.json, JSON.stringify({ machine, seed: flags.seed, suites }, null, 2));
