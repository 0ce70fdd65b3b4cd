// Every call ends at its limits. `npm run bench -- timeouts` measures how soon.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "truecurve";
import { callWith, heavyCalls } from "../../benches/heavy-calls.mjs";
import { CIRCLE } from "../samples.mjs";

const [engine, small] = await Promise.all([load(), load({ memoryLimitMb: 1 })]);

for (const [id, make] of Object.entries(heavyCalls)) {
  test(`${id} ends at the timeout and at the memory cap`, () => {
    const call = make();
    assert.throws(() => callWith(engine, call, { timeoutMs: 20 }), { code: "timeout" });
    assert.throws(() => callWith(small, call), { code: "limit", message: /memory/ });
    for (const own of [engine, small]) assert.equal(own.parse(CIRCLE).kind, "implicit");
  });
}

test("oversized input is refused for its size, and not for the time that it would take", () => {
  const [steep, long] = ["x^2000 = y", { path: `M0 0${"h1v1".repeat(1_300_000)}` }];
  const box = Array(17).fill([0, 1]);
  const unknowns = box.map((_, index) => `x_${index}`);
  const calls = [
    ["faces", steep],
    ["arrangement", [CIRCLE, steep]],
    ["arrangement", [long]],
    ["intersect", CIRCLE, steep],
    ["combine", "union", [long]],
    ["drawFace", [steep], [0, 0]],
    ["convexHull", "x^2000 + y^2 = 1"],
    ["stl", ["(cos t, sin t, cos 40t)", "(0, 0, 3)"]],
    ["solveInBox", unknowns, { box }],
    ["regions", unknowns.slice(2), { box, variables: unknowns }],
    ["draw", "y = sum(x^n, n, 1, 10^9)"],
    ["draw", `y = ${"floor(".repeat(600)}x${")".repeat(600)}`],
    [
      "topology",
      {
        terms: [
          [1, 1e6, 0],
          [1, 0, 1],
        ],
      },
      {},
    ],
    ["topology", { bezier: Array.from({ length: 5000 }, (_, k) => [k, k % 7]) }, {}],
  ];
  for (const call of calls)
    assert.throws(() => callWith(engine, call, { timeoutMs: 20_000 }), { code: "limit" }, call[0]);
});
