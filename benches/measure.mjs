// Times one case. Each gets a process of its own, so that its peak memory is its own too.
import { readFileSync } from "node:fs";
import { median, sample } from "./timing.mjs";

const { name, input, entry } = JSON.parse(readFileSync(0, "utf8"));
const suite = (await import(`./suites/${name}.mjs`)).default;
const engine = await (await import(entry)).load();
const state = suite.prepare?.(engine, input);

const cpuTimes = [];
const times = sample((round) => {
  if (!suite.prepare) engine.clearCache();
  const [start, cpuStart] = [performance.now(), process.cpuUsage()];
  suite.run(engine, input, { round, state });
  const { user, system } = process.cpuUsage(cpuStart);
  cpuTimes.push((user + system) / 1000);
  return performance.now() - start;
});

const result = {
  ms: median(times),
  cpuMs: median(cpuTimes),
  firstMs: times[0],
  wasmMb: engine.memory().reserved / 2 ** 20,
  processMb: process.resourceUsage().maxRSS / 2 ** 10,
};
console.log(JSON.stringify(result));
