import { load } from "truecurve";
import { nodal } from "../families.mjs";
import { toText } from "../polynomial.mjs";
import { seeded } from "../random.mjs";

const LIMITS_MS = [0, 30, 300, 1000];

const heavy = (seed, degree, bits) => toText(nodal(seeded(seed), degree, bits));
const pair = (degree, bits) => ["p", "q"].map((seed) => heavy(seed, degree, bits));
const cube = (side) => Array(3).fill([-side, side]);
const over = Object.fromEntries([..."abcde"].map((name, i) => [name, `${name}^3 - ${i + 2}`]));

/** Each takes far longer than the last limit, and in a different stage. */
const calls = {
  "parse, a long sum": () => ["parse", `${"(x + 2y + 3)^60 + ".repeat(3000)}1`],
  "topology, high degree": () => ["topology", heavy("f", 120)],
  "topology, long coefficients": () => ["topology", heavy("f", 6, 100_000)],
  "topology, close roots": () => ["topology", "(x^2 + y^2 - 1)^2 = 1e-20000"],
  "topology, many digits": () => ["topology", heavy("f", 20), { digits: 10_000 }],
  "topology, parametric": () => ["topology", "(cos 50t, sin 49t)"],
  "draw, deep zoom": () => ["draw", heavy("f", 30), { window: Array(2).fill([0, "1e-9000"]) }],
  solve: () => ["solve", pair(40), { complex: true }],
  rur: () => ["rur", pair(20, 1000)],
  triangular: () => ["triangular", pair(70)],
  roots: () => ["roots", "(y - abc)^2 (y^2 - de - a)", { over }],
  "convexHull, plane": () => ["convexHull", "(cos 41t + cos t, sin 40t + sin 3t)"],
  "convexHull, space": () => ["convexHull", "(cos 7t + cos t, sin 9t, cos 11t + sin 2t)"],
  project: () => [
    "project",
    ["x = sin(997z)", "y = cos(1009z)"],
    { variables: [..."xyz"], box: cube(3) },
  ],
};

/** The milliseconds past the limit, or undefined if the call ended by itself. */
function overrun(engine, [name, input, options], timeoutMs) {
  engine.clearCache();
  const start = performance.now();
  try {
    engine[name](input, { ...options, timeoutMs });
  } catch (error) {
    if (error.code === "timeout") return performance.now() - start - timeoutMs;
    if (error.code !== "limit") throw error;
  }
}

export default {
  title: `how late a call ends, in ms, with timeouts of ${LIMITS_MS.join(", ")} ms`,
  target: "under 200 ms",
  async report() {
    const engine = await load();
    return Object.entries(calls).map(([id, make]) => {
      const late = LIMITS_MS.map((limit) => overrun(engine, make(), limit));
      const cells = late.map((ms) => (ms?.toFixed(0) ?? "ended").padStart(8));
      console.log(id.padEnd(28) + cells.join(""));
      return { id, late };
    });
  },
};
