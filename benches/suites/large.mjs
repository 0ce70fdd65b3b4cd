import { dense } from "../families.mjs";
import { toText } from "../polynomial.mjs";

export default {
  title: "the topology of a dense curve of degree 50",
  target: "under 10 s and 512 MB",
  cases: { "dense-50": (random) => toText(dense(random, 50)) },
  run: (engine, curve) => engine.topology(curve),
};
