import { seeded } from "../random.mjs";

const cube = (reach, dimension = 3) => Array(dimension).fill([-reach, reach]);
const turn = ["-pi", "pi"];
const FIVE_BAR = {
  legs: ["(x - 8cos(p))^2 + (y - 8sin(p))^2 = 25", "(x - 9 - 5cos(q))^2 + (y - 5sin(q))^2 = 64"],
  options: {
    variables: ["x", "y", "p", "q"],
    box: [...cube(15, 2), turn, turn],
    periodic: ["p", "q"],
  },
};

/** Every term of this degree or less in x, y and z, with coefficients of 9 bits. */
function denseSurface(degree) {
  const [random, terms] = [seeded(`surface ${degree}`), []];
  for (let i = 0; i <= degree; i++)
    for (let j = 0; i + j <= degree; j++)
      for (let k = 0; i + j + k <= degree; k++)
        terms.push(`(${random.coefficient(9)}) x^${i} y^${j} z^${k}`);
  return terms.join(" + ");
}

const CASES = {
  // Pouget, section 4.6.1.
  "sparse-r4": {
    equations: [
      "x1^17 - 14x1^2 - 7x1*x3 - 7x2^2 - 22x2*x4 - x3*x4 - 19x4^2 + 8x1 - 14x3 + 9",
      "x2^15 + 8x1*x3 - 14x1*x4 - 15x2^2 + 16x2*x3 + 8x2*x4 + 2x3^2 + 13x4^2 + 11x1 + 11x2",
      "x3^13 + 17x1^2 - 15x1*x2 + 4x1*x3 - 20x1*x4 + 2x2^2 - 10x2*x3 + 4x2*x4 + 20x4^2 - 23x2",
    ],
    options: { variables: ["x1", "x2", "x3", "x4"], box: [[-1, 0.2], [-0.2, 1.4], ...cube(10, 2)] },
    singular: 7,
  },
  // Pouget, section 4.6.2.
  "five-bar": {
    equations: [...FIVE_BAR.legs, "(x - 8cos(p))(y - 5sin(q)) = (y - 8sin(p))(x - 9 - 5cos(q))"],
    options: FIVE_BAR.options,
    singular: 11,
  },
  "regions-five-bar": { system: FIVE_BAR.legs, options: FIVE_BAR.options, faces: 4 },
  "regions-arm-with-limits": {
    system: ["x = 2 cos p + 1.5 cos(p + q)", "y = 2 sin p + 1.5 sin(p + q)"],
    options: { variables: ["x", "y", "p", "q"], box: [...cube(4, 2), [-1, 2], [-2, 2.6]] },
    faces: 4,
  },
  torus: {
    surface: "(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + (3y/5 - 4z/5)^2)",
    options: { box: cube(4) },
    singular: 6,
  },
  "dense-silhouette-8": { surface: denseSurface(8), options: { box: cube(1) }, singular: 2 },
  "lissajous-11-13": {
    equations: ["x = cos(11z + 0.3)", "y = sin(13z)"],
    options: { box: [...cube(2, 2), [0.1, 6.2]] },
    singular: 246,
  },
  "loop-1e-20": {
    equations: ["x + y = z^2 + 1/3", "y - 2x = z^3 - z/10^20"],
    options: { box: cube(2) },
    singular: 1,
  },
  "torus-on-its-side": {
    surface: "(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + z^2)",
    options: { box: cube(4) },
  },
  viviani: {
    equations: ["x^2 + y^2 + z^2 = 4", "(x - 1)^2 + y^2 = 1"],
    options: { box: cube(3) },
    singular: 0,
  },
  "undecided-tangency": { equations: ["y = z x^2", "cos z = 1/2"], options: { box: cube(2) } },
  "undecided-overlap": { equations: ["x^2 + y^2 = 1", "cos z = 1/2"], options: { box: cube(2) } },
  "undecided-double-curve": { equations: ["(x^2 + y^2 - pi)^2"], options: { box: cube(2, 2) } },
  "draw-waves": { curve: "sin(x) + cos(y) = xy/5" },
  "draw-tangent": { curve: "y = tan(x)" },
  "draw-hyperbolas": { curve: "sin(xy) = 1/2" },
  "draw-spiral": { curve: "(t cos t, t sin t)", options: { domain: [[-20, 20]] } },
};

export default {
  title: "certified projections, and drawings of curves that are not algebraic",
  target: "sparse-r4, five-bar and dense-silhouette-8 under 1 s, undecided cases within seconds",
  cases: Object.fromEntries(Object.entries(CASES).map(([id, input]) => [id, () => input])),
  run(engine, { curve, surface, system, equations, options, singular, faces }) {
    if (curve) return engine.draw(curve, options);
    if (system) {
      const found = engine.regions(system, options).faces.length;
      if (found !== faces) throw new Error(`${found} faces, not ${faces}`);
      return;
    }
    const { certified, nodes, cusps } = surface
      ? engine.silhouette(surface, options)
      : engine.project(equations, options);
    const found = certified ? nodes.length + cusps.length : undefined;
    if (found !== singular) throw new Error(`${found} singular points, not ${singular}`);
  },
};
