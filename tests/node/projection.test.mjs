import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "truecurve";
import { formatBlock, parseBlock } from "truecurve/block";
import bench from "../../benches/suites/projection.mjs";

const engine = await load();
const cube = Array(3).fill([-2, 2]);
const CUBIC = ["x = z^2 - 1", "y = z^3 - z"];

/** Both examples of Pouget, section 4.6, and the torus of his figure 1.2. */
function example(id) {
  const { equations, surface, options } = bench.cases[id]();
  return surface ? engine.silhouette(surface, options) : engine.project(equations, options);
}

function assertNear(point, expected) {
  assert.ok(Math.hypot(...point.map((value, axis) => value - expected[axis])) < 1e-9, `${point}`);
}

test("the curve in four dimensions has seven nodes", () => {
  const { certified, nodes, topology } = example("sparse-r4");
  assert.deepEqual([certified, nodes.length, topology.faces], [true, 7, 9]);
  assertNear(nodes[0].point, [-0.54739103838, 1.25640547347]);
});

test("the five-bar robot has nodes that mirror each other", () => {
  const { nodes } = example("five-bar");
  assert.equal(nodes.length, 11);
  assertNear(nodes[1].point, [0.92076598416, -6.17674590722]);
  assertNear(nodes[2].point, [0.92076598416, 6.17674590722]);
});

test("the outline of a tilted torus has two nodes and four cusps", () => {
  const { nodes, cusps, topology } = example("torus");
  assert.deepEqual([nodes.length, cusps.length, topology.components], [2, 4, 2]);
  assertNear(cusps[3].point, [1.02490313904, 0.10903146204]);
});

test("a box makes every call about curves one about a projection", () => {
  const [system, options] = [CUBIC.join("; "), { box: cube }];
  const { topology, nodes } = engine.project(CUBIC, options);
  assert.deepEqual(engine.topology(system, options), topology);
  assert.deepEqual(nodes[0].preimages.map((point) => point[2]).sort(), [-1, 1]);
  assert.deepEqual(engine.locate(system, ["-1/2", 0], options), { on: "face", index: 1 });
  assert.equal(engine.draw(system, options).polylines.length, topology.edges.length);
  assert.doesNotMatch(engine.svg(system, options), /truecurve-undecided/);
});

test("what is undecided has a reason, and shows in a figure", () => {
  const cusp = ["x = z^2", "y = sin(z)^3"];
  const result = engine.project(cusp, { box: cube });
  assert.deepEqual([result.certified, "topology" in result], [false, false]);
  assert.match(result.undecided[0].reason, /cusp/);
  assert.match(engine.svg(cusp.join("; "), { box: cube }), /truecurve-undecided/);
});

test("a symmetric curve is projected by elimination", () => {
  const [torus, box] = ["(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + z^2)", Array(3).fill([-4, 4])];
  const { certified, others, topology } = engine.silhouette(torus, { box });
  assert.deepEqual([certified, others.length, topology.faces], [false, 4, 4]);
  assert.deepEqual(engine.topology(torus, { box }), topology);
  assert.doesNotMatch(engine.svg(torus, { box }), /truecurve-undecided/);
});

test("a system is drawn in space on request, or in a window of three ranges", () => {
  const [system, box] = [CUBIC.join("; "), cube];
  const lengths = [{}, { viewpoint: [3, 2, 1] }, { inSpace: true }, { window: cube }].map(
    (view) => engine.draw(system, { box, ...view }).polylines[0].points[0].length,
  );
  assert.deepEqual(lengths, [2, 2, 3, 3]);
  const figure = (options) => engine.svg(system, { box, ...options });
  assert.equal(figure({ viewpoint: [3, 2, 1] }), figure({}));
  assert.notEqual(figure({ inSpace: true }), figure({}));
  assert.notEqual(figure({ inSpace: true, viewpoint: [1, 5, 1] }), figure({ inSpace: true }));
  assert.throws(() => figure({ inSpace: true, regions: true }), { code: "invalid" });
});

test("regions are counted, located and shaded, also from a block", () => {
  const block = parseBlock(`x = 2 cos p + cos q; y = 2 sin p + sin q
    variables: x, y, p, q
    box: -4..4, -4..4, -pi..pi, 0..2pi
    periodic: p, q
    regions: true`);
  assert.deepEqual(parseBlock(formatBlock(block)), block);
  const [[arm], options] = [block.curves, block.options];
  const { faces } = engine.regions(arm.split("; "), options);
  const countAt = (x) => faces[engine.locate(arm, [x, 0], options).index]?.solutions;
  assert.deepEqual([0, 2, 3.5, 5].map(countAt), [0, 2, 0, undefined]);
  const [{ solutions, regions }, ...rest] = engine.draw(arm, options).counts;
  assert.deepEqual([solutions, regions.length, rest], [2, 2, []]);
  assert.match(engine.svg(arm, options), /truecurve-count.*>2 solutions</);
  assert.match(engine.tikz(arm, options), /% count\n\\fill/);
  assert.equal(engine.silhouette(arm.split("; "), options).topology.faces, 3);
});

test("curves that are not algebraic are drawn", () => {
  assert.equal(engine.draw("sin(x) + cos(y) = xy/5").polylines.length, 2);
  assert.match(engine.svg(["y = e^x", "(t cos t, t sin t) {0 <= t <= 20}"]), /truecurve-curve/);
});

test("bad options are refused, and a timeout leaves the engine usable", () => {
  const bad = [{}, { box: [] }, { box: 3 }, { box: cube.slice(1) }, { box: cube, effort: 0 }];
  for (const options of bad) {
    assert.throws(() => engine.project(CUBIC, options), { code: "invalid" });
  }
  assert.throws(() => engine.silhouette("x = z; y = z", { box: cube }), { code: "invalid" });
  const overlap = ["x^2 + y^2 = 1", "cos z = 1/2"];
  assert.throws(() => engine.project(overlap, { box: cube, timeoutMs: 5 }), { code: "timeout" });
  assert.equal(engine.project(CUBIC, { box: cube }).certified, true);
});
