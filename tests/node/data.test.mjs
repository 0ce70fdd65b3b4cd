// What only JavaScript can pass: bigints, typed arrays, getters and other live objects.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { load } from "truecurve";
import { load as loadWorker } from "truecurve/worker";

const engine = await load();
const worker = await loadWorker();
after(() => worker.terminate());

const line = (a, b) => ({
  terms: [
    [a, 1, 0],
    [b, 0, 0],
  ],
});
const nest = (depth) => (depth === 0 ? 1 : [nest(depth - 1)]);

for (const [where, by] of Object.entries({ "on this thread": engine, "in a worker": worker })) {
  const refuses = (call, code, message) => assert.rejects(async () => call(), { code, message });

  test(`bigints arrive whole ${where}`, async () => {
    const huge = 7n ** 20_000n;
    assert.deepEqual((await by.roots(line(-3n * huge, huge)))[0].exact, ["1/3"]);
    assert.deepEqual((await by.roots(line(1, -(2n ** 64n) - 1n)))[0].exact, [`${2n ** 64n + 1n}`]);
    assert.equal(await by.sign(-5n), -1);
    await refuses(() => by.roots(line(1n << 250_000n, 1)), "limit", /bits/);
    await refuses(() => by.topology("x", { digits: 5n }), "invalid", /whole number/);
  });

  test(`typed arrays of every kind are arrays ${where}`, async () => {
    const parabola = (numerator) => ({ coordinates: [{ numerator: [0, 1] }, { numerator }] });
    const arrays = [Float64Array, Float32Array, Int8Array, Uint8Array, Uint32Array, Buffer]
      .map((type) => type.from([9, 1, 0, 2]).subarray(1))
      .concat([BigInt64Array.of(1n, 0n, 2n)]);
    for (const array of arrays) {
      assert.equal((await by.parse(parabola(array))).text, "(t, 2*t^2 + 1)");
    }
    assert.equal((await by.parse({ terms: [BigInt64Array.of(1n, 2n, 3n)] })).text, "x^2*y^3 = 0");
    await refuses(() => by.parse(parabola(Float64Array.of(NaN))), "invalid", /cannot hold NaN/);
  });

  test(`arguments are read once, at the call, ${where}`, async () => {
    const numerator = Float64Array.of(0, 1);
    const answer = by.parse({ coordinates: [{ numerator }, { numerator }] });
    numerator[1] = 5;
    assert.equal((await answer).text, "(t, t)");
    const parameters = { a: { toJSON: () => "1/2" }, b: undefined };
    assert.equal(
      (
        await by.parse("y = a x", {
          parameters,
          own: [new Date(), new DataView(new ArrayBuffer(1))],
        })
      ).text,
      "x - 2*y = 0",
    );
    const { point } = (await by.roots("x - a - b", { over: { b: "b - 1", a: "a - 2" } }))[0];
    assert.deepEqual(point, [1, 2, 3]);
  });

  test(`what is not plain data is refused ${where}`, async () => {
    const throwing = {
      get terms() {
        throw new Error("no terms today");
      },
    };
    await refuses(() => by.topology(throwing, {}), "invalid", /no terms today/);
    await refuses(() => by.topology({ terms: new Set() }), "invalid", /terms cannot hold Set/);
    await refuses(() => by.topology({ terms: new Array(1) }), "invalid", /terms\[0\] must be/);
    await refuses(() => by.topology({ terms: new Array(2 ** 30) }), "limit", /too long/);
    assert.equal((await by.topology("x", { own: nest(125) })).faces, 2);
    await refuses(() => by.topology("x", { own: nest(126) }), "invalid", /deeply nested/);
  });
}
