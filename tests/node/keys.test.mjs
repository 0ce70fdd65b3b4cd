import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "truecurve";
import { formatBlock } from "truecurve/block";
import { load as loadInWorker } from "truecurve/worker";

const suggesting = (key) => ({ code: "invalid", message: new RegExp(`did you mean "${key}"`) });

test("misspelt options of load are refused, and foreign ones ignored", async () => {
  await assert.rejects(load({ memoryLimitMB: 64 }), suggesting("memoryLimitMb"));
  await assert.rejects(load({ wsam: "" }), suggesting("wasm"));
  await assert.rejects(loadInWorker({ workerURL: "" }), suggesting("workerUrl"));
  assert.equal((await load({ warm: true, id: 1, workerUrl: "" })).sign("1"), 1);
});

test("misspelt options that JSON cannot hold get a suggestion too", async () => {
  const engine = await loadInWorker();
  await assert.rejects(engine.sign("1", { onProgres() {} }), suggesting("onProgress"));
  await assert.rejects(engine.sign("1", { singal: AbortSignal.abort() }), suggesting("signal"));
  await assert.rejects(engine.sign("1", { timeout: 5 }), suggesting("timeoutMs"));
  engine.terminate();
});

test("a block is not written without a misspelt option", () => {
  const written = (options) => formatBlock({ curves: ["x = y"], options });
  assert.throws(() => written({ titel: "A line" }), suggesting("title"));
  assert.equal(written({ id: 1 }), "x = y");
});
