import { dense } from "../families.mjs";
import { toText } from "../polynomial.mjs";

const CIRCLE = "(cos t, sin t, 0)";

/** The terms of the highest degree keep it bounded, and the constant gives it real points. */
const bounded = (degree) => (random) => ({
  shape: `2000(x^${degree} + y^${degree} - 1) + ${toText(dense(random, degree - 1, 10))} = 0`,
});

/** The four cubic borders of a Bézier patch. */
function borders(random) {
  const steps = [0, 1, 2, 3];
  const net = steps.map((i) => steps.map((j) => [8 * i, 8 * j, Number(random.coefficient(4))]));
  const sides = [0, 3].flatMap((end) => [net[end], net.map((row) => row[end])]);
  return { shape: sides.map((bezier) => ({ bezier })) };
}

const NAMED = {
  quartic: "x^4 + y^4 = 1",
  trott: "144(x^4 + y^4) - 225(x^2 + y^2) + 350x^2y^2 + 81 = 0",
  lemniscate: "(x^2 + y^2)^2 = x^2 - y^2",
  "oval-and-point": "y^2 = x^2(x - 1)(2 - x)",
  region: "x^2 + y^2 <= 4, y >= 0",
  "mixed-kinds": ["x^2 + y^2 = 1", "(4 + cos t, sin t)", { path: "M2 0L2 1" }],
  "several-paths": [{ path: "m1 1h1v1z" }, { path: "m1 1h1v1z" }],
  "scaled-axis": "(cos t, sqrt(3) sin t)",
  "whole-degrees": "(cos t, sin t), 0 <= t <= 7pi/180",
  oloid: [CIRCLE, "(1 + cos t, 0, sin t)"],
  sphericon: [`${CIRCLE}, 0 <= t <= pi`, "(0, -sin t, cos t), 0 <= t <= pi"],
  cylinder: [CIRCLE, "(cos t, sin t, 2)"],
  cone: [CIRCLE, "(0, 0, 3)"],
  "saddle-and-ring": ["(cos t, sin t, cos 2t)", "(2 cos t, 0, sin t)"],
  "tennis-ball": "(3cos t + cos 3t, 3sin t - sin 3t, 2 sqrt(3) sin 2t)",
  "rounding-noise": "((1+cos t)^2 cos 2t, (1+cos t)^2 sin 2t, (1+cos t)^2 + 1e-17 sin 2t)",
  "ends-at-pi/23": "(cos t, sin t, cos 3t), pi/23 <= t <= 22pi/23",
  "ends-at-degrees": "(cos t, sin t, cos 3t), 7pi/180 <= t <= 251pi/180",
};

export default {
  title: "hulls of implicit curves, regions and lists, in the plane and in space",
  target: "under 50 ms for trott, under 1 s for dense-8, and under 2 s for the rest",
  cases: {
    ...Object.fromEntries(Object.entries(NAMED).map(([id, shape]) => [id, () => ({ shape })])),
    ...Object.fromEntries([6, 8].map((degree) => [`dense-${degree}`, bounded(degree)])),
    "patch-borders": borders,
    "point-in-space": () => ({ shape: "(cos t, sin t, cos 2t)", point: [0, 0, 1] }),
  },
  run: (engine, { shape, point }) =>
    point ? engine.locateInHull(shape, point) : engine.convexHull(shape),
};
