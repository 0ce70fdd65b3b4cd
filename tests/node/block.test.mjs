import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { embedFragment, formatBlock, parseBlock, settingNames } from "truecurve/block";

const pinned = readFileSync(new URL("../interface/block.txt", import.meta.url), "utf8");

test("version 1 of the format keeps its meaning", () => {
  assert.deepEqual(parseBlock(pinned), {
    curves: ["v^2 = u^3 + a u + b", "c: u^2 + v^2 = 1"],
    options: {
      styles: [{ color: "#c00", label: "elliptic: rank 0" }, { dashed: true }],
      window: [
        ["-2", "2"],
        ["-3/2", "1.5"],
      ],
      size: [400, 300],
      theme: "dark",
      axes: true,
      grid: false,
      marks: "all",
      hull: false,
      title: "Two curves",
      variables: ["u", "v"],
      parameters: { a: "-1", b: "1/4", k: "2" },
      domain: [
        ["0", "1"],
        ["2", "pi"],
      ],
      timeoutMs: 2500,
    },
  });
});

test("the element keeps its attributes", () => {
  const attributes =
    "window size theme axes grid marks hull title variables parameters domain timeout version";
  assert.deepEqual(
    attributes.split(" ").filter((name) => !settingNames.includes(name)),
    [],
  );
});

test("links keep their form", () => {
  assert.equal(
    embedFragment("(t, t^2+1)\nsize: 9"),
    "#v=1&block=%28t%2C%20t%5E2%2B1%29%0Asize%3A%209",
  );
});

test("a block that is written is read back, and a label cannot add a line", () => {
  const block = parseBlock(pinned);
  assert.deepEqual(parseBlock(formatBlock(block)), block);
  const text = formatBlock({ curves: ["x"], options: { styles: [{ label: "a\ny = 1" }] } });
  assert.deepEqual(parseBlock(text).curves, ["x"]);
});

test("a window without a size gets equal scales, and overrides win", () => {
  for (const window of ["-1..1, 0..4", "-1 1 0 4", "[[-1, 1], [0, 4]]"]) {
    assert.deepEqual(parseBlock("x\r\nwindow: 0..1", { window }).options.size, [180, 360]);
  }
});

test("a bad setting is named with its line", () => {
  const cases = [
    ["x\nwindw: 0..1", /^line 2, windw: the settings are window, /],
    ["x\nconstructor: 1", /the settings are/],
    ["x\nwindow: 1..0, 0..1", /low to high/],
    ["x\nwindow: 0...5", /expected ranges/],
    ["x\nwindow: a..b", /"b" is not a number/],
    ["x\nsize: big", /expected pixels/],
    ["x\nparameters: a = 1,5", /expected a list/],
    ["x\nversion: 2", /version 1 only/],
    ["color: red\nx", /after the curve/],
    ["# nothing", /no curve/],
  ];
  for (const [text, message] of cases)
    assert.throws(() => parseBlock(text), { code: "invalid", message });
});

test("a block holds the box of a projection and the viewpoint of a space curve", () => {
  const block = parseBlock("x = z^2; y = z\nbox: -2..2, -1..1, 0..pi\nviewpoint: 3, -2, 1/2");
  assert.deepEqual(block.options.box[2], ["0", "pi"]);
  assert.deepEqual(block.options.viewpoint, ["3", "-2", "1/2"]);
  assert.deepEqual(parseBlock(formatBlock(block)), block);
  assert.throws(() => parseBlock("(t, t, t)\nviewpoint: 1, 2"), { code: "invalid" });
});
