import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "truecurve";

const engine = await load();
const square = (side) => ({ box: [0, 1].map(() => [-side, side]) });
const rings = "(x^2 + y^2 - 1)(x^2 + y^2 - 4)((x - 3)^2 + y^2 - 1/4)";

const CURVES = [
  [`${rings}(x^2 + y^2) = 0`],
  ["x (x y - 1)(x^2 y + 1) = 0"],
  ["y sqrt(1 - x^2 - y^2) = 0"],
  ["(3t/(1 + t^3), 3t^2/(1 + t^3))"],
  ["(sin 2t, sin 3t)"],
  ["(1, t)"],
  [`${rings}(y - 3) = 0`, square(4)],
  ["x^2 + y^2 = 9", square(1)],
  ["(t cos t, t sin t)", { domain: [["-2pi", "2pi"]] }],
];

/** Twice the signed area of a walk in a drawing. A drawing may split an edge, but keeps its order. */
function signedArea(walk, { polylines }) {
  const pointsOf = (index) =>
    polylines.flatMap(({ edge, points }) => (edge === index ? points : []));
  const points = walk.flatMap((half) => (half < 0 ? pointsOf(~half).reverse() : pointsOf(half)));
  return points.reduce((sum, [x, y], at) => {
    const [u, v] = points[(at + 1) % points.length];
    return sum + x * v - y * u;
  }, 0);
}

test("every face holds its sample, and every side of an edge is in one walk of its face", () => {
  for (const [curve, options] of CURVES) {
    const { faces, edges } = engine.faces(curve, options);
    assert.equal(faces.length, engine.topology(curve, options).faces, curve);
    const sides = faces.flatMap(({ sample, boundary }, index) => {
      assert.deepEqual(engine.locate(curve, sample, options), { on: "face", index }, curve);
      return boundary.flat().map((half) => `${half} ${index}`);
    });
    const expected = edges.flatMap(({ left, right }, e) => [`${e} ${left}`, `${~e} ${right}`]);
    assert.deepEqual(sides.sort(), expected.sort(), curve);
  }
});

test("an outer walk goes anticlockwise, and a walk round a hole clockwise", () => {
  for (const [curve, options] of [[`${rings} = 0`], [`${rings} = 0`, square(4)], CURVES[4]]) {
    const drawing = engine.draw(curve, options);
    for (const { bounded, boundary } of engine.faces(curve, options).faces) {
      assert.deepEqual(
        boundary.map((walk) => signedArea(walk, drawing) > 0),
        boundary.map((_, place) => bounded && place === 0),
        curve,
      );
    }
  }
});

test("left is where x is less, along an edge that goes up", () => {
  for (const curve of ["x = 1", "(1, t)", "x = 1 {y^2 >= 0}"]) {
    assert.equal(engine.faces(curve).edges[0].left, engine.locate(curve, [0, 0]).index, curve);
  }
});

test("an isolated point belongs to the face around it", () => {
  const curve = "(x^2 + y^2)(x^2 + y^2 - 1) = 0";
  assert.deepEqual(
    engine.faces(curve).faces.map(({ isolated }) => isolated),
    [[], [engine.locate(curve, [0, 0]).index]],
  );
});

test("curves with no faces to give are refused, and their drawings say so", () => {
  assert.throws(() => engine.faces("(t, t^2, t^3)"), { code: "unsupported" });
  assert.throws(() => engine.faces("sin(x) = cos(y)"), /box/);
  assert.equal(engine.draw("y = e^x").unnumbered, true);
  assert.equal(engine.draw("y = x").unnumbered, undefined);
});

test("faces keep the numbers that they were first published with", () => {
  const points = [
    [0.1, 0.3],
    [-0.7, 0.6],
    [0.7, -0.6],
    [1.5, 0.1],
    [3, 0.1],
    [-3, 2],
  ];
  const numbers = (curve, options) =>
    points.map((point) => engine.locate(curve, point, options).index);
  assert.deepEqual(numbers(...CURVES[1]), [5, 2, 5, 5, 5, 2]);
  assert.deepEqual(numbers(...CURVES[3]), [1, 0, 0, 0, 0, 2]);
  assert.deepEqual(numbers(...CURVES[4]), [6, 1, 7, 0, 0, 0]);
  assert.deepEqual(numbers(...CURVES[6]), [1, 1, 1, 3, 2, 0]);
});
