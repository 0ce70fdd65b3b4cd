import { dense, projection } from "../families.mjs";
import { msolve } from "../peers/msolve.mjs";
import { derivativeInY, toText } from "../polynomial.mjs";

const densePair = (degree, bits) => (random) =>
  [0, 1].map(() => toText(dense(random, degree, bits)));

export default {
  title: "from text to the real solutions of two equations",
  target: "40 times msolve's speed on the geometric mean, and no family under 12 times",
  kind: "system",
  cases: {
    "dense-10": densePair(10),
    "dense-20": densePair(20),
    "dense-30": densePair(30),
    "dense-10-512bit": densePair(10, 512),
    "projection-16"(random) {
      const f = projection(random, 16);
      return [f, derivativeInY(f)].map(toText);
    },
  },
  run: (engine, equations) => engine.solve(equations),
  peer: msolve,
};
