import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { describeTypes } from "../interface/describe.mjs";

test("the published types lose nothing", () => {
  const pinned = readFileSync(new URL("../interface/types.txt", import.meta.url), "utf8")
    .trim()
    .split("\n");
  const present = new Set(describeTypes());
  assert.ok(pinned.includes("Topology.components: number"));
  assert.deepEqual(
    pinned.filter((fact) => !present.has(fact)),
    [],
  );
});
