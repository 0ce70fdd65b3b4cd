import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "truecurve";

const engine = await load();
const SADDLE = "(cos t, sin t, cos 2t)";
const ARC = ["(t, t^2, t^4)", { domain: [[-1, "3/2"]] }];

const minus = (a, b) => a.map((value, axis) => value - b[axis]);
const dot = (a, b) => a.reduce((sum, value, axis) => sum + value * b[axis], 0);
const cross = (a, b) => [1, 2, 0].map((i) => a[i] * b[(i + 1) % 3] - a[(i + 1) % 3] * b[i]);
const volumeOf = (triangles) =>
  triangles.reduce((sum, [a, b, c]) => sum + dot(a, cross(b, c)) / 6, 0);
const rows = (text, keyword) =>
  [...text.matchAll(new RegExp(`^ *${keyword} (.+)$`, "gm"))].map(([, row]) => row.split(" "));

test("a hull in space is plain data with typed faces", () => {
  const hull = engine.convexHull(...ARC);
  assert.deepEqual([hull.dimension, hull.affineDimension], [3, 3]);
  const { halfEdge, area, normal, vertices, ...triangle } = hull.faces.at(-1);
  assert.deepEqual(triangle, { kind: "polygon", type: "endpoint" });
  assert.equal(hull.halfEdges[halfEdge].origin, vertices[0]);
  const [a, b, c] = vertices.map((vertex) => hull.vertices[vertex].point);
  assert.ok(Math.abs(dot(cross(minus(b, a), minus(c, a)), normal) - 2 * area) < 1e-12);
  assert.deepEqual(hull.vertices[0], {
    point: [-1, 1, 1],
    box: ["-1", "1", "1"].map((value) => [value, value]),
    parameters: [-1],
    parameterBoxes: [[["-1", "-1"]]],
  });
  assert.deepEqual(
    hull.curve.map((line) => [line[0][0], line.at(-1)[0]]),
    [[-1, 1.5]],
  );
});

test("the arcs of the patches lie on the bisecant curve", () => {
  const { bisecant, faces } = engine.convexHull("(sin t + 2 sin 2t, cos t - 2 cos 2t, -sin 3t)");
  const g = new Function(
    "s",
    "t",
    `return ${bisecant.polynomial.replaceAll("^", "**")}`.replaceAll("return -", "return 0-"),
  );
  const points = faces.flatMap(({ arc }) => arc?.polylines.flat() ?? []);
  assert.ok(points.length > 100);
  for (const [s, t] of points) {
    const step = 1e-6 * (1 + Math.abs(t));
    assert.ok(Math.abs(g(s, t)) < 1e-3 * Math.abs(g(s, t + step) - g(s, t - step)), `${s}, ${t}`);
  }
  const options = { variables: ["s", "t"] };
  assert.ok(engine.draw(bisecant.polynomial, options).polylines.length > 0);
});

test("a finer tolerance gives a finer mesh of the same hull", () => {
  const [coarse, fine] = [0.05, 0.0005].map((tolerance) =>
    engine.convexHull(SADDLE, { tolerance }),
  );
  assert.equal(coarse.volume, fine.volume);
  assert.ok(fine.mesh.points.length > 5 * coarse.mesh.points.length);
  for (const { mesh, volume, area } of [coarse, fine]) {
    const lost = volume - volumeOf(mesh.triangles.map((t) => t.map((i) => mesh.points[i])));
    assert.ok(lost > 0 && lost < mesh.tolerance * area);
  }
});

test("OBJ holds the mesh, with a group for each face", () => {
  const [{ mesh, faces }, text] = [engine.convexHull(...ARC), engine.obj(...ARC)];
  const numbers = (keyword, shift) => rows(text, keyword).map((row) => row.map((n) => n - shift));
  assert.deepEqual(numbers("v", 0), mesh.points);
  assert.deepEqual(numbers("f", 1), mesh.triangles);
  assert.deepEqual(
    rows(text, "g").flat(),
    faces.map(({ kind }, index) => `${kind}_${index}`),
  );
});

test("STL holds the mesh, with outward unit normals", () => {
  const text = engine.stl(SADDLE);
  const corners = rows(text, "vertex").map((row) => row.map(Number));
  const normals = rows(text, "facet normal").map((row) => row.map(Number));
  const triangles = normals.map((_, index) => corners.slice(3 * index, 3 * index + 3));
  assert.ok(Math.abs(volumeOf(triangles) - Math.PI) < 0.01);
  normals.forEach((normal, index) => {
    assert.ok(Math.abs(dot(normal, normal) - 1) < 1e-12 && dot(normal, triangles[index][0]) > 0);
  });
  assert.ok(text.endsWith("endfacet\nendsolid hull\n"));
});

test("what has no hull in space is refused, and the engine goes on", () => {
  const refuses = (code, message, call) => assert.throws(call, { code, message });
  refuses("unbounded", /domain/, () => engine.convexHull("(t, t^2, t^3)"));
  refuses("unsupported", /support/, () => engine.convexHull("(cos t, sin t, cos 2t, sin 2t)"));
  refuses("invalid", /3 coordinates/, () => engine.locateInHull(SADDLE, [0, 0]));
  refuses("unsupported", /three coordinates/, () => engine.stl("(cos t, sin t)"));
  refuses("invalid", /tolerance/, () => engine.obj(SADDLE, { tolerance: 0 }));
  refuses("limit", /tolerance/, () => engine.obj(SADDLE, { tolerance: 1e-300 }));
  refuses("timeout", /./, () => engine.convexHull("(cos 7t, sin 6t, cos 5t)", { timeoutMs: 50 }));
  assert.equal(engine.convexHull(SADDLE).faces.length, 2);
});
