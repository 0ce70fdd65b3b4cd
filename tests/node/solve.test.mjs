import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { load } from "truecurve";

const engine = await load();
const corpus = JSON.parse(readFileSync(new URL("../corpus/systems.json", import.meta.url)));

const rounded = (numbers) => numbers.map((number) => Number(number.toPrecision(11)) + 0);
const points = (solutions) => solutions.map(({ point }) => point);
const fraction = (text) => [...text.split("/"), 1].map(BigInt);
const isBelow = (a, b) => fraction(a)[0] * fraction(b)[1] < fraction(b)[0] * fraction(a)[1];

test("the systems of the corpus have their known solutions", () => {
  for (const { id, input, real, complex } of corpus) {
    const found = engine.solve(input).map(({ point, multiplicity }) => [...point, multiplicity]);
    assert.deepEqual(found.map(rounded).sort(), real.map(rounded).sort(), id);
    assert.equal(engine.solve(input, { complex: true }).length, complex, id);
  }
});

test("boxes are disjoint even when the doubles are equal", () => {
  const [a, b] = engine.solve(["(x - 1)^2 = 2e-200", "y = 0"]);
  assert.deepEqual(a.point, b.point);
  assert.ok(isBelow(a.box[0][1], b.box[0][0]));
});

test("rational solutions are exact, and only those", () => {
  const solutions = engine.solve(["(3x - 1)(x^2 - 2)", "(7y - 2)(y^2 - 3x - 1)"]);
  assert.deepEqual(
    solutions.flatMap(({ exact }) => (exact ? [exact] : [])),
    [["1/3", "2/7"]],
  );
});

test("digits give decimals, of imaginary parts too, and zero parts are exact", () => {
  const [first] = engine.solve(["x^2 = 4", "y^2 = -2"], { complex: true, digits: 30 });
  assert.deepEqual(first.decimal, [`-2.${"0".repeat(29)}`, "0"]);
  assert.deepEqual(first.imaginaryDecimal, ["0", "-1.41421356237309504880168872421"]);
});

test("conditions are decided exactly, on their boundaries too", () => {
  const kept = (...where) =>
    points(engine.solve(["x^2 = 2", "y^2 = 2"], { where })).map((p) => p.map(Math.sign));
  assert.deepEqual(kept("x > y"), [[1, -1]]);
  assert.deepEqual(kept("x >= y", "x != -y"), [
    [-1, -1],
    [1, 1],
  ]);
  assert.deepEqual(kept("0 < x <= y"), [[1, 1]]);
  assert.deepEqual(kept("xy < -2"), []);
});

test("three equations may share a factor in each pair", () => {
  const equations = ["xy", "y(x + y - 1)", "x(x + y - 1)"];
  assert.deepEqual(points(engine.solve(equations)), [
    [0, 0],
    [0, 1],
    [1, 0],
  ]);
  const { components } = engine.rur(equations);
  assert.equal(
    components.reduce((sum, { f }) => sum + f.length - 1, 0),
    3,
  );
  const parts = engine.triangular(equations).flatMap(({ x, y }) => points(engine.solve([x, y])));
  assert.deepEqual(parts.sort(), [
    [0, 0],
    [0, 1],
    [1, 0],
  ]);
});

test("complex roots are found over complex generators", () => {
  const roots = engine.roots("(y - a)^2 (y - 1)", {
    over: { a: "(a^2 + 1)(a - 1)" },
    complex: true,
  });
  assert.deepEqual(
    roots.map(({ point, imaginary, multiplicity }) => [point, imaginary, multiplicity]),
    [
      [[1, 1], undefined, 3],
      [[0, 0], [-1, -1], 2],
      [[0, 0], [1, 1], 2],
      [[0, 1], [-1, 0], 1],
      [[0, 1], [1, 0], 1],
    ],
  );
});

test("refusals name their cause", () => {
  const infinite = (message) => ({ code: "infinite-solutions", message });
  assert.throws(
    () => engine.solve(["x^2 - y^2", "x^3 - y^3"]),
    infinite(/factor (x - y|-x \+ y),/),
  );
  assert.throws(() => engine.rur(["x y", "x (y - 1)"]), infinite(/factor x,/));
  assert.throws(() => engine.roots("(a - 1) y", { over: { a: "a^2 - 1" } }), infinite(/zero/));
  assert.throws(() => engine.solve(["x + y + z", "x - y"]), {
    code: "invalid",
    message: /z.*x and y/,
  });
  assert.throws(() => engine.solve(["a + b + c", "a - b"]), {
    code: "invalid",
    message: /a, b, c/,
  });
  assert.throws(() => engine.solve(["x - y"]), { code: "invalid", message: /two equations/ });
});

test("roots, denominators and absolute values keep only the solutions of what was typed", () => {
  const solved = (equations, options) => points(engine.solve(equations, options));
  assert.deepEqual(solved(["y = sqrt(x)", "y = x - 2"]), [[4, 2]]);
  assert.deepEqual(solved(["y = 1/x", "y = x"], { where: ["x < 0"] }), [[-1, -1]]);
  assert.deepEqual(solved(["y = (x^2 - 1)/(x - 1)", "y = 2"]), []);
  assert.deepEqual(solved(["y = abs(x)", "y = 2x + 3"]), [[-1, 1]]);
  assert.deepEqual(solved(["y = sqrt(2) x", "x = 1"]), [[1, Math.SQRT2]]);
  assert.deepEqual(solved(["abs(x) = x", "x^2 = 1", "y = x"]), [[1, 1]]);
  assert.deepEqual(solved(["y = x", "y = x^3"], { where: ["1/x > 0"] }), [[1, 1]]);
  assert.equal(engine.solve(["y = sqrt(x)", "x = 0"])[0].multiplicity, undefined);
  assert.deepEqual(solved(["y = sqrt(x)", "y = -sqrt(x)"]), [[0, 0]]);
  assert.throws(() => engine.solve(["abs(x) = x", "y = 0"]), { code: "infinite-solutions" });
  for (const [equations, options] of [
    [["y = sin(x)", "y = 0"]],
    [["y = 1/x", "y = x"], { complex: true }],
  ]) {
    assert.throws(() => engine.solve(equations, options), { code: "unsupported" });
  }
});
