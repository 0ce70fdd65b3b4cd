import { dense } from "../families.mjs";
import { cgal } from "../peers/cgal.mjs";
import { collect, constant, product, sum, toText } from "../polynomial.mjs";

const many = (count, make) => Array.from({ length: count }, (_, index) => toText(make(index)));
const generic = (count, degree) => (random) => many(count, () => dense(random, degree, 9));

/** Unit circles on the integer grid. They touch in pairs, and four pass through each point. */
function gridCircle(index) {
  const [a, b] = [index % 10, Math.floor(index / 10)];
  return collect([
    [2, 0, 1],
    [0, 2, 1],
    [1, 0, -2 * a],
    [0, 1, -2 * b],
    [0, 0, a * a + b * b - 1],
  ]);
}

/** All of them pass through the same points. */
function pencil(random) {
  const [f, g] = [dense(random, 4, 9), dense(random, 4, 9)];
  return many(20, (index) => sum(f, product(constant(index - 10), g)));
}

export default {
  title: "from text to the arrangement of implicit curves, with the areas of its faces",
  target: "5 times CGAL's speed on the geometric mean, and twice on each",
  kind: "arrangement",
  cases: {
    "60-conics": generic(60, 2),
    "30-cubics": generic(30, 3),
    "12-sextics": generic(12, 6),
    "100-circles-in-a-grid": () => many(100, gridCircle),
    "pencil-of-20-quartics": pencil,
  },
  run: (engine, curves) => engine.arrangement(curves),
  peer: cgal,
};
