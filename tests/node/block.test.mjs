import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  embedFragment,
  formatBlock,
  parseBlock,
  settingNames,
  sliderValues,
} from "truecurve/block";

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
    ["x\nversion: 3", /versions 1 and 2 only/],
    ["version: 1\nx\nversion: 2", /^line 3, version: .* already/],
    ["x\nslider: a = 2..1", /low to high/],
    ["x\nslider: a = 0..1, b = 0..1", /expected a range/],
    ["x\nslider: a = 0..1, step 0", /positive/],
    ["x\nslider: a = 0..1, step 1e-9", /at most 10000 steps/],
    ["x\nslider: a = 0..1\nparameters: a = 2", /^line 2, slider: a starts at 2/],
    ["x\nslider: a = 0..1\nslider: a = 0..2", /^line 3, slider: a has a slider/],
    ["x\npoint: 1, 2", /expected a point/],
    ["x\npoint: (1, 2)\ndashed: true", /cannot be dashed/],
    ["x\nticks: degrees", /pi, decimal/],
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

test("an error carries its line, and so does each curve", () => {
  assert.throws(() => parseBlock("x\n\nsize: big"), { line: 3 });
  assert.deepEqual(parseBlock("# two\nx\ncolor: red\r\ny").lines, [2, 4]);
});

test("lines of version 1 that look like later settings are still curves", () => {
  const lines = ["x: x = y", "y: y = 1", "slider := x - y", "point = x"];
  assert.deepEqual(parseBlock(lines.join("\n")).curves, lines);
});

test("a block's own version wins, and only version 2 has the calculator's conventions", () => {
  const conventions = (text, version) =>
    parseBlock(text, version && { version }).options.conventions;
  assert.equal(conventions("x"), undefined);
  assert.equal(conventions("x\nversion: 1", "2"), undefined);
  assert.equal(conventions("x\nversion: 2", "1"), "calculator");
  assert.equal(conventions("x", "2"), "calculator");
});

test("the settings of a lesson's figure are read, and written back", () => {
  const block = parseBlock(`version: 2
    a sin(b x)
    label: f
    point: f(0) = (0, (a + 1)/2)
    color: red
    point: (pi, 0) a root (the first)
    slider: a = -2..2
    slider: b = 0..3, step 1/3, start 2
    window: -pi/2..2π, -2..2
    size: 400
    xlabel: time (s)
    ticks: pi
    legend: off
    caption: Figure 1: a wave
    summary: yes
    coordinates:`);
  assert.deepEqual(block, {
    curves: ["a sin(b x)"],
    options: {
      conventions: "calculator",
      styles: [{ label: "f" }],
      labelledPoints: [
        { at: "(0, (a + 1)/2)", label: "f(0)", color: "red" },
        { at: "(pi, 0)", label: "a root (the first)" },
      ],
      parameters: { a: "1", b: "2" },
      window: [
        ["-1.570796326794897", "6.283185307179586"],
        ["-2", "2"],
      ],
      size: [400, 400],
      axisNames: { x: "time (s)" },
      piTicks: "x",
      legend: false,
      caption: "Figure 1: a wave",
    },
    sliders: [
      { name: "a", min: "-2", max: "2" },
      { name: "b", min: "0", max: "3", step: "1/3" },
    ],
    summary: true,
    coordinates: true,
  });
  assert.deepEqual(parseBlock(formatBlock(block)), block);
});

test("a slider takes exact values, among them its ends and its start", () => {
  const thirds = { name: "a", min: "-1/3", max: "1.1", step: "1/3" };
  assert.deepEqual(sliderValues(thirds, "0.5"), ["-1/3", "0", "1/3", "0.5", "2/3", "1", "1.1"]);
  const values = sliderValues({ name: "a", min: "-2.01", max: "2" }, "1/2");
  assert.deepEqual([values.length, ...values.slice(0, 3)], [82, "-2.01", "-2", "-1.95"]);
  assert.ok(values.includes("1/2") && !values.includes("0.5"));
  assert.equal(parseBlock("y = a\nslider: a = 5..9").options.parameters.a, "5");
});

test("a line may give a slider its start, and a definition need not be drawn", () => {
  const block = parseBlock("a = 1/2\ndefine: f(x) = a x\ny = f(x)\nlabel: f\nslider: a = 0..1");
  const { parameters, definitions, styles } = block.options;
  assert.deepEqual(
    [block.curves, block.lines, parameters, definitions, styles],
    [["y = f(x)"], [3], { a: "1/2" }, ["f(x) = a x"], [{ label: "f" }]],
  );
  assert.deepEqual(parseBlock(formatBlock(block)), block);
});

test("a block shades the faces that hold some points", () => {
  const block = parseBlock("y = x^2\ny = x + 2\nshade: (0, 1/2)\nshade: -3, 0");
  assert.deepEqual(block.options.shade, [
    ["0", "1/2"],
    ["-3", "0"],
  ]);
  assert.deepEqual(parseBlock(formatBlock(block)), block);
  assert.throws(() => parseBlock("y = x\nshade: (a, 1)"), { line: 2, message: /not a number/ });
});

test("a range with an end such as .5 is written so that it reads back", () => {
  const block = parseBlock("y = a\nwindow: -2 .5\nslider: a = 0. .. .5");
  assert.deepEqual(parseBlock(formatBlock(block)), block);
});

test("huge numbers are refused, and so is a block whose only line a slider takes", () => {
  assert.throws(() => parseBlock("y = a\nslider: a = 0..1e99999"), /200 digits/);
  assert.throws(() => parseBlock(`y = x\nsize: ${"9".repeat(40)}`), /pixels/);
  assert.throws(() => parseBlock("a = 1\nslider: a = 0..2"), /no curve/);
  assert.equal(
    parseBlock(formatBlock(parseBlock("x\ntimeout: 0.0000001"))).options.timeoutMs,
    1e-7 * 1000,
  );
});
