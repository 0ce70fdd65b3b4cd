import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { load } from "truecurve";

const engine = await load();
const corpus = JSON.parse(readFileSync(new URL("../corpus/implicit.json", import.meta.url)));

const rounded = (numbers) => numbers.map((number) => Number(number.toPrecision(11)) + 0);
const names = (curve) =>
  engine.topology(curve, { classify: true }).vertices.flatMap(({ name }) => name ?? []);

test("the curves of the corpus have their known topology", () => {
  for (const { id, source, input, singular, asymptotes, ...counts } of corpus) {
    const { vertices, edges, components, faces, verticalAsymptotes } = engine.topology(input, {
      classify: true,
    });
    const count = (kind) => vertices.filter((vertex) => vertex.kind === kind).length;
    const where = `${id} (${source})`;
    assert.deepEqual(
      { components, faces, ends: count("infinity"), extremes: count("extreme") },
      counts,
      where,
    );
    const ends = edges.flatMap(({ from, to }) => [from, to]);
    const found = vertices.flatMap(({ kind, point, multiplicity, milnor }, index) =>
      kind === "singular"
        ? [[...point, ends.filter((end) => end === index).length, multiplicity, milnor]]
        : [],
    );
    assert.deepEqual(found.map(rounded).sort(), singular.map(rounded).sort(), where);
    assert.deepEqual(rounded(verticalAsymptotes), rounded(asymptotes), where);
  }
});

test("normal forms get their names, at the origin and at irrational points", () => {
  const forms = {
    node: "Y^2 - X^2",
    "isolated point": "Y^2 + X^2",
    cusp: "Y^2 - X^3",
    tacnode: "X^2 - Y^4",
    A3: "Y^2 + X^4",
    A6: "Y^2 - X^7",
    D4: "X (X^2 + Y^2)",
    D6: "X (Y^2 - X^4)",
    D7: "Y (X^2 - Y^5)",
    E6: "X^3 - Y^4",
    E7: "X (X^2 - Y^3)",
    E8: "Y^3 - X^5",
    "ordinary 4-fold point": "X^4 - Y^4",
    "non-ordinary 3-fold point": "Y^3 - X^6",
  };
  for (const [name, form] of Object.entries(forms)) {
    const at = (x, y) => names(form.replaceAll("X", x).replaceAll("Y", y));
    assert.deepEqual(at("x", "y"), [name]);
    assert.deepEqual(
      at("(x^2 - 2)", "(y^2 - 3)").filter((found) => found === name).length >= 4,
      true,
      name,
    );
  }
});

test("a point is located exactly, however near the curve", () => {
  const curve = "(x^2 + y^2 - 1)(x - 1)";
  const at = (x, y) => engine.locate(curve, [x, y]);
  assert.equal(at("3/5", "4/5").on, "edge");
  assert.equal(at(1, 7).on, "edge");
  assert.equal(engine.topology(curve).vertices[at(1, 0).index].kind, "singular");
  assert.deepEqual(at("3/5", `0.7${"9".repeat(60)}`), at(0, 0));
  assert.deepEqual(at("3/5", `0.8${"0".repeat(60)}1`), at(-5, 0));
  assert.notDeepEqual(at(0, 0), at(-5, 0));
});

test("a node that is opened by 1e-80 is drawn open at a zoom of 1e-40", () => {
  const window = [
    ["-4e-40", "4e-40"],
    ["-4e-40", "4e-40"],
  ];
  const { polylines } = engine.draw("y^2 = x^2 (x + 1) + 1e-80", { window, units: "pixels" });
  assert.equal(polylines.length, 2);
  // In units of 100 pixels the curve is y^2 - x^2 = 1, and its gradient has length 2 hypot(x, y).
  for (const [column, row] of polylines.flatMap(({ points }) => points)) {
    const [x, y] = [column / 100 - 4, row / 100 - 4];
    assert.ok((100 * Math.abs(y * y - x * x - 1)) / (2 * Math.hypot(x, y)) < 0.5);
  }
});
