import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "truecurve";

const engine = await load();
const CIRCLE = "(cos t, sin t)";
const STADIUM = [CIRCLE, "(4 + cos t, sin t)"];

const assertClose = (found, truth) =>
  assert.ok(Math.abs(found - truth) <= 1e-10 * truth, `${found} is not ${truth}`);

test("a hull is plain data that names its curves and parameters", () => {
  const { dimension, boundary, area, perimeter, polygon } = engine.convexHull(STADIUM);
  assert.equal(dimension, 2);
  assertClose(area, Math.PI + 8);
  assertClose(perimeter, 2 * Math.PI + 8);
  const { polygonIndex, boxes, parameterBoxes, ...top } = boundary.find(
    ({ from }) => String(from) === "4,1",
  );
  assert.deepEqual(top, {
    kind: "segment",
    type: "I",
    from: [4, 1],
    to: [0, 1],
    curves: [1, 0],
    parameters: [Math.PI / 2, Math.PI / 2],
  });
  assert.deepEqual(polygon[polygonIndex], top.from);
  assert.equal(parameterBoxes.length, 2);
  for (const [p, q] of parameterBoxes.flat(2).map((bound) => bound.split("/")))
    assertClose(p / q, Math.PI / 2);
  assert.deepEqual(boxes.flat(2), ["4", "4", "1", "1", "0", "0", "1", "1"]);
});

test("digits narrow the boxes around an irrational end", () => {
  const { boundary } = engine.convexHull("(t, t^4 - t^2)", { domain: [[-2, 2]], digits: 60 });
  const { boxes } = boundary.find(({ type }) => type === "I");
  // Twice the square of x, less one, in units of 1e-55. The end is at x = 1/√2.
  const excess = (bound) => {
    const [p, q] = bound.split("/").map(BigInt);
    return [2n * p * p > q * q, ((2n * p * p - q * q) * 10n ** 55n) / (q * q)];
  };
  assert.deepEqual(boxes[1][0].map(excess).flat(), [false, 0n, true, 0n]);
});

test("the polygon keeps within the tolerance", () => {
  for (const tolerance of [0.1, 1e-5]) {
    const { polygon } = engine.convexHull(CIRCLE, { tolerance });
    const gaps = polygon.map(([x, y], index) => {
      const [u, v] = polygon[(index + 1) % polygon.length];
      return 1 - Math.hypot(x + u, y + v) / 2;
    });
    assert.ok(Math.max(...gaps) <= tolerance && Math.max(...gaps) > tolerance / 20);
  }
});

test("a thousand cubics that all touch one line give one segment there", () => {
  const { boundary } = engine.convexHull({ path: `M0 0${"c1 4 3 2 5 0".repeat(1000)}` });
  const segments = boundary.filter(({ kind }) => kind === "segment");
  assert.deepEqual(segments.map(({ type, curves }) => `${type} ${curves}`).sort(), [
    "I 999,0",
    "VI 0,999",
  ]);
});

test("a figure shades the hull of its parametric curves", () => {
  const window = [
    [-2, 6],
    [-4, 4],
  ];
  const svg = engine.svg([...STADIUM, "y = x"], { hull: true, window });
  assert.match(svg, /class="truecurve-hull" /);
  assert.match(svg, /"truecurve-hull-segment"[^>]* d="M600 300L200 300M200 500L600 500"/);
  assert.doesNotMatch(engine.svg(STADIUM), /truecurve-hull/);
  assert.throws(() => engine.svg("y = x", { hull: true }), { code: "unbounded" });
  assert.deepEqual(
    engine.drawHull(STADIUM, { window }).segments.flat(2),
    [4, 1, 0, 1, 0, -1, 4, -1],
  );
});

test("refusals have codes, and a suggested domain works", () => {
  assert.throws(() => engine.convexHull({ path: "M0 0 L1 x" }), { code: "syntax", position: 8 });
  assert.throws(() => engine.convexHull({ d: "M0 0" }), { code: "invalid" });
  assert.throws(() => engine.convexHull(CIRCLE, { tolerance: 0 }), { code: "invalid" });
  assert.throws(() => engine.support(CIRCLE, [1, 0, 0]), { code: "invalid" });
  assert.throws(() => engine.locateInHull(CIRCLE, [1]), { code: "invalid" });
  for (const curve of ["(t, t^2)", "(t, 1/t)", "r = 1/sin(θ)"]) {
    const suggests = ({ code, message }) => {
      const domain = JSON.parse(message.slice(message.indexOf("[[")));
      return code === "unbounded" && engine.convexHull(curve, { domain }).perimeter > 0;
    };
    assert.throws(() => engine.convexHull(curve), suggests);
  }
});

test("a long path gives way to a timeout", () => {
  const path = `M0 0${"c1 4 3 2 5 1".repeat(20000)}`;
  assert.throws(() => engine.convexHull({ path }, { timeoutMs: 20 }), { code: "timeout" });
  assertClose(engine.convexHull(CIRCLE).area, Math.PI);
});

test("a figure's hull takes in implicit curves, and names those that it leaves out", () => {
  const svg = engine.svg(["abs(x) + abs(y) <= 1", "y = x"], { hull: true });
  assert.match(svg, /truecurve-hull-segment/);
  assert.match(svg, /\(the hull leaves out curve 2\)<\/title>/);
  assert.doesNotMatch(engine.svg("x^4 + y^4 = 1", { hull: true }), /leaves out/);
});
