// Runs the manual's examples. A statement that ends in a comment of JSON must have that value.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { load } from "truecurve";
import { parseBlock } from "truecurve/block";
import { filesIn, root } from "../../scripts/common.mjs";

const engine = await load();
Object.assign(globalThis, { engine, assert });

function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function runScript(code) {
  const check = (line, value, expected) =>
    isJson(expected) ? `assert.deepEqual(${value}, ${expected});` : line;
  const module = code
    .replace(/^(?!const |let |[\s})\]])(.+); +\/\/ (.+)$/gm, check)
    .replace(/from "(.+)"/g, (_, name) => `from "${import.meta.resolve(name)}"`);
  return import(`data:text/javascript,${encodeURIComponent(module)}`);
}

function drawBlock(text) {
  const { curves, options } = parseBlock(text);
  assert.match(engine.svg(curves, options), /truecurve-curve/);
}

for (const page of ["README.md", ...filesIn("docs", /\.md$/)]) {
  test(`the examples and links of ${page} work`, async () => {
    const text = readFileSync(join(root, page), "utf8");
    for (const [, language, code] of text.matchAll(/^```(js|truecurve)\n(.*?)^```$/gms)) {
      await (language === "js" ? runScript(code) : drawBlock(code));
    }
    for (const [, target] of text
      .replace(/`+[^`]*`+/g, "")
      .matchAll(/\]\(([\w./-]+)(?:#[\w-]+)?\)/g)) {
      assert.ok(existsSync(join(root, dirname(page), target)), `${target} is missing`);
    }
  });
}
