import { load } from "truecurve";
import { callWith, heavyCalls } from "../heavy-calls.mjs";

const LIMITS_MS = [0, 30, 300, 1000];

/** The milliseconds past the limit, or undefined if the call ended by itself. */
function overrun(engine, call, timeoutMs) {
  engine.clearCache();
  const start = performance.now();
  try {
    callWith(engine, call, { timeoutMs });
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
    return Object.entries(heavyCalls).map(([id, make]) => {
      const late = LIMITS_MS.map((limit) => overrun(engine, make(), limit));
      const cells = late.map((ms) => (ms?.toFixed(0) ?? "ended").padStart(8));
      console.log(id.padEnd(28) + cells.join(""));
      return { id, late };
    });
  },
};
