import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "truecurve";

const engine = await load();
const near = (got, wanted) => assert.ok(Math.abs(got - wanted) < 1e-9, `${got} is not ${wanted}`);

test("locate and drawFace number faces as arrangement does", () => {
  const curves = ["x^2 + y^2 = 4", "(t^2 - 1, t^3 - t)", { path: "M-3 1H3V-1" }];
  engine.arrangement(curves).faces.forEach(({ sample, area }, index) => {
    assert.deepEqual(engine.locate(curves, sample), { on: "face", index });
    const drawing = engine.drawFace(curves, sample, { size: [100, 100] });
    assert.equal(drawing.face, index);
    near(drawing.area ?? -1, area ?? -1);
    assert.ok(drawing.regions.length > 0);
  });
});

test("combine heeds each shape's transform and fill rule", () => {
  const rings = "M-2 0A2 2 0 0 1 2 0A2 2 0 0 1 -2 0M-1 0A1 1 0 0 1 1 0A1 1 0 0 1 -1 0";
  const shapes = [
    { path: rings, fillRule: "evenodd", transform: [0, 1, 3, 0, 0, 0] },
    { path: "M0 -9H9V9H0" },
  ];
  const half = engine.combine("difference", shapes);
  near(half.area, 4.5 * Math.PI);
  near(engine.combine("union", [{ path: half.path }]).area, half.area);
  near(engine.combine("union", [{ path: rings }]).area, 4 * Math.PI);
});

test("a path may be written as text, alone or among the lines of a figure", () => {
  const data = "M0 0L2 2V0L0 2Z";
  const text = ` path( '${data}' )`;
  assert.deepEqual(engine.topology(text), engine.topology({ path: data }));
  const lines = ["a = 1", text, "y = a"];
  const options = { conventions: "calculator" };
  assert.equal(engine.svg(lines, options), engine.svg(lines.with(1, { path: data }), options));
  assert.deepEqual(
    engine.parseLines(lines, options).map(({ role }) => role),
    ["definition", "curve", "curve"],
  );
  assert.throws(() => engine.draw('path("M0 0L1 x")'), { code: "syntax", position: 13 });
});

test("what cannot be arranged is refused by name", () => {
  const refusals = [
    [() => engine.arrangement(["y = x", "y = sin x"]), "unsupported", /curve 2.*not algebraic/],
    [() => engine.arrangement(["(t, t^2, t^3)"]), "unsupported", /not in the plane/],
    [() => engine.combine("union", ["M0 0h1v1z"]), "invalid", /\{ path \}/],
    [() => engine.draw("M0 0h1v1z"), "syntax", /\{ path \}/],
    [() => engine.svg(["y = x"], { shade: [[1, 1]] }), "invalid", /on a curve/],
  ];
  for (const [call, code, message] of refusals) assert.throws(call, { code, message });
});
