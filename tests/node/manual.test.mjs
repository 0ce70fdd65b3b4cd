// Runs the manual's examples. A comment after a statement is its value, in JSON.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { load } from "truecurve";
import { parseBlock } from "truecurve/block";
import { filesIn, root } from "../../scripts/common.mjs";
import { figureBlocks } from "../../scripts/figures.mjs";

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

/** Makes an assertion of a line that ends in a comment, and refuses a value that it cannot check. */
function checked(line) {
  const [, code, comment] = /^(.*?)(?:^| )\/\/ *(.*)$/.exec(line) ?? [];
  if (comment === undefined) return line;
  if (code.trim() === "" && !isJson(comment) && !/^[[{"]/.test(comment)) return line;
  const [, value] = /^(?!const |let |[\s})\]])(.+); *$/.exec(code) ?? [];
  assert.ok(value && isJson(comment), `expected a whole expression, and JSON after it: ${line}`);
  return `assert.deepEqual(${value}, ${comment});`;
}

async function runScript(code) {
  const module = code
    .replace(/^.+$/gm, checked)
    .replace(/from "(.+)"/g, (_, name) => `from "${import.meta.resolve(name)}"`);
  return import(`data:text/javascript,${encodeURIComponent(module)}`);
}

function drawBlock(text) {
  const { curves, options } = parseBlock(text);
  assert.match(engine.svg(curves, options), /truecurve-curve/);
}

test("the blocks of the manual's figures draw", () => {
  assert.ok(figureBlocks().size > 10);
  figureBlocks().forEach((block) => drawBlock(block));
});

test("an example fails if its value is wrong, or cannot be checked", async () => {
  await runScript('// Prose.\n"https://a.example".length; // 17');
  await assert.rejects(runScript("1 + 1; // 3"), { actual: 2, expected: 3 });
  for (const code of ["[1]; // [1, …]", "const a = 1; // 2", "[\n1,\n]; // [2]", "1;\n// 2"]) {
    await assert.rejects(runScript(code), /expected a whole expression/);
  }
});

for (const page of [
  "README.md",
  "CONTRIBUTING.md",
  "tests/released/manual.md",
  ...filesIn("docs", /\.md$/),
]) {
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
