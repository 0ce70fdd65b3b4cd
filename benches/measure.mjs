// Times one case. Each gets a process of its own, so that its peak memory is its own too.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { median, sample } from "./timing.mjs";

const { name, input, against } = JSON.parse(readFileSync(0, "utf8"));
const suite = (await import(`./suites/${name}.mjs`)).default;

async function timerOf(entry) {
  const engine = await (await import(entry)).load();
  const state = suite.prepare?.(engine, input);
  const [times, cpuTimes] = [[], []];
  const time = (round) => {
    if (!suite.prepare) engine.clearCache();
    const [start, cpuStart] = [performance.now(), process.cpuUsage()];
    suite.run(engine, input, { round, state });
    const { user, system } = process.cpuUsage(cpuStart);
    cpuTimes.push((user + system) / 1000);
    times.push(performance.now() - start);
    return times.at(-1);
  };
  return { engine, time, times, cpuTimes };
}

const ours = await timerOf("truecurve");
const other = against && (await timerOf(pathToFileURL(join(against, "pkg/index.js")).href));
// Two builds take turns, so that a busy machine slows both alike.
const { length } = sample((round) => {
  other?.time(round);
  return ours.time(round);
});

const result = {
  ms: median(ours.times.slice(-length)),
  cpuMs: median(ours.cpuTimes.slice(-length)),
  firstMs: ours.times[0],
  wasmMb: ours.engine.memory().reserved / 2 ** 20,
  processMb: process.resourceUsage().maxRSS / 2 ** 10,
  peerMs: other && median(other.times.slice(-length)),
};
console.log(JSON.stringify(result));
