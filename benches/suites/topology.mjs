import * as family from "../families.mjs";
import { cgal } from "../peers/cgal.mjs";
import { toText } from "../polynomial.mjs";

const series = (name, sizes) =>
  sizes.map((size) => [`${name}-${size}`, (random) => family[name](random, size)]);

const polynomials = [
  ...series("dense", [6, 10, 14, 20, 30]),
  ["dense-10-512bit", (random) => family.dense(random, 10, 512)],
  ...series("sparse", [30]),
  ...series("covertical", [10, 16]),
  ...series("projection", [9, 16]),
  ...series("symmetric", [12, 20]),
  ...series("circles", [8]),
  ["circles-8-perturbed", (random) => family.perturbed(family.circles(random, 8))],
  ["chebyshev-10-9", () => family.chebyshev(10, 9)],
  ["chebyshev-20-19", () => family.chebyshev(20, 19)],
];

export default {
  title: "from text to the topology of an implicit curve",
  target: "80 times CGAL's speed on the geometric mean, and no family under 8 times",
  kind: "implicit",
  cases: Object.fromEntries(
    polynomials.map(([id, make]) => [id, (random) => toText(make(random))]),
  ),
  run: (engine, curve) => engine.topology(curve),
  peer: cgal,
};
