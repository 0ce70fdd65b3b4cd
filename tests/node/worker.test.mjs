import assert from "node:assert/strict";
import { test } from "node:test";
import { TruecurveError, load as loadHere } from "truecurve";
import { load } from "truecurve/worker";
import { ACNODAL, CIRCLE, HEAVY } from "../samples.mjs";

const engine = await load();

test("answers and errors are those of the synchronous engine", async () => {
  const here = await loadHere();
  assert.ok(engine.usesWorker);
  const answers = await Promise.all([engine.svg(ACNODAL), engine.locate(CIRCLE, [0n, 0])]);
  assert.deepEqual(answers, [here.svg(ACNODAL), here.locate(CIRCLE, [0n, 0])]);
  await assert.rejects(
    engine.topology("x + )"),
    (error) => error instanceof TruecurveError && error.position === 4,
  );
  await assert.rejects(engine.topology(CIRCLE, { signal: true }), { code: "invalid" });
});

test("aborting a running call spares the calls behind it", async () => {
  const control = new AbortController();
  const reason = new Error("stale");
  const heavy = engine.topology(HEAVY, {
    signal: control.signal,
    onProgress: () => control.abort(reason),
  });
  const queued = engine.topology(HEAVY, { signal: control.signal });
  const light = engine.topology(ACNODAL);
  await Promise.all([heavy, queued].map((call) => assert.rejects(call, reason)));
  assert.equal((await light).components, 2);
  await assert.rejects(engine.topology(CIRCLE, { signal: control.signal }), reason);
});

test("a throwing onProgress ends its call", async () => {
  const onProgress = () => assert.fail("enough");
  await assert.rejects(engine.topology(HEAVY, { onProgress }), {
    code: "invalid",
    message: /enough/,
  });
  assert.equal((await engine.topology(CIRCLE)).faces, 2);
});

test("terminate rejects what is in progress, and the engine starts again", async () => {
  const heavy = engine.topology(HEAVY, { onProgress: () => engine.terminate() });
  await assert.rejects(heavy, { name: "AbortError" });
  assert.equal((await engine.topology(CIRCLE)).faces, 2);
});
