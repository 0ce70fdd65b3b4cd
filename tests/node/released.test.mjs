// Blocks and command lines of commit 779db2a. Its manual's examples run in manual.test.mjs.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { load } from "truecurve";
import { embedFragment, parseBlock } from "truecurve/block";
import { root } from "../../scripts/common.mjs";
import { assertKept, gist, recorded } from "../released/compare.mjs";

const engine = await load();

test("the comparison allows an added field, but no lost or changed one", () => {
  const then = { a: [1, { b: "c" }] };
  assertKept({ a: [1, { b: "c", d: 0 }] }, then, "");
  for (const a of [[1, {}], [1.001, { b: "c" }], [1, { b: "c" }, 2], undefined])
    assert.throws(() => assertKept({ a }, then, ""));
});

test("released blocks have the same settings, curves and links", () => {
  for (const { text, fragment, block, readings } of recorded("blocks")) {
    const { curves, options } = parseBlock(text);
    assert.deepEqual({ curves, options }, block);
    assert.equal(embedFragment(text), fragment);
    readings.forEach((then, index) => assertKept(engine.parse(curves[index], options), then, text));
    assert.match(engine.svg(curves, options), /truecurve-curve/);
  }
});

test("released command lines end alike, and write the same things", () => {
  for (const { args, input = "", status, output } of recorded("commands")) {
    const now = spawnSync(process.execPath, [join(root, "pkg/cli/main.js"), ...args], { input });
    assert.equal(now.status, status, `${args}: ${now.stderr}`);
    assertKept(gist(String(now.stdout)), output, args.join(" "));
  }
});
