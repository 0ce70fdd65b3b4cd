import { add, decimal, multiply, reduced } from "../fraction.js";
import { HALF, ZERO, compare, numbers, subtract, unreadable } from "./lengths.js";
import { IDENTITY, scaling } from "./transform.js";
const SHAPES = /* @__PURE__ */ new Map([
  ["path", path],
  ["rect", rect],
  ["circle", (shape) => ellipse(shape, Array(2).fill(at(shape, "r", "diagonal")))],
  ["ellipse", (shape) => ellipse(shape, radiiOf(shape))],
  ["line", line],
  ["polyline", (shape) => polyline(shape, [])],
  ["polygon", (shape) => polyline(shape, [["Z"]])]
]);
function at(shape, name, direction) {
  return shape.length(name, direction) ?? ZERO;
}
const isPositive = ([numerator]) => numerator > 0n;
function path(shape) {
  const text = shape.text("d") ?? "";
  const data = /^path\(\s*["']([^"']*)["']\s*\)$/.exec(text)?.[1] ?? text;
  return data === "" || data === "none" ? void 0 : { path: data, scale: IDENTITY };
}
function radiiOf(shape) {
  const given = [shape.length("rx", 0), shape.length("ry", 1)];
  const [rx, ry] = given.map((radius) => radius && radius[0] >= 0n ? radius : void 0);
  return [rx ?? ry ?? ZERO, ry ?? rx ?? ZERO];
}
function rect(shape) {
  const [left, top] = [at(shape, "x", 0), at(shape, "y", 1)];
  const size = [at(shape, "width", 0), at(shape, "height", 1)];
  if (!size.every(isPositive)) return void 0;
  const [right, bottom] = [add(left, size[0]), add(top, size[1])];
  const [rx, ry] = radiiOf(shape).map(
    (r, axis) => [r, multiply(size[axis], HALF)].sort(compare)[0]
  );
  if (![rx, ry].every(isPositive))
    return spell([["M", left, top], ["H", right], ["V", bottom], ["H", left], ["Z"]]);
  const [x0, x1, y0, y1] = [add(left, rx), subtract(right, rx), add(top, ry), subtract(bottom, ry)];
  const across = (x) => compare(x0, x1) < 0 ? [["H", x]] : [];
  const along = (y) => compare(y0, y1) < 0 ? [["V", y]] : [];
  const corner = (x, y) => ["A", rx, ry, x, y];
  return spell([
    ["M", x0, top],
    ...[...across(x1), corner(right, y0), ...along(y1), corner(x1, bottom)],
    ...[...across(x0), corner(left, y1), ...along(y0), corner(x0, top)],
    ["Z"]
  ]);
}
function ellipse(shape, [rx, ry]) {
  if (![rx, ry].every(isPositive)) return void 0;
  const [x, y] = [at(shape, "cx", 0), at(shape, "cy", 1)];
  return spell([
    ["M", add(x, rx), y],
    ["A", rx, ry, x, add(y, ry)],
    ["A", rx, ry, subtract(x, rx), y],
    ["A", rx, ry, x, subtract(y, ry)],
    ["A", rx, ry, add(x, rx), y],
    ["Z"]
  ]);
}
function line(shape) {
  return spell([
    ["M", at(shape, "x1", 0), at(shape, "y1", 1)],
    ["L", at(shape, "x2", 0), at(shape, "y2", 1)]
  ]);
}
function polyline(shape, ending) {
  const text = shape.text("points") ?? "";
  const values = numbers(text, "a list of points");
  if (values.length % 2 === 1) throw unreadable(text, "a list of points: its last lacks a y");
  if (values.length < 4) return void 0;
  const step = (x, index) => index % 2 === 1 ? [] : [[index === 0 ? "M" : "L", x, values[index + 1]]];
  return spell([...values.flatMap(step), ...ending]);
}
function spell(steps) {
  let unit = 1n;
  const places = ([, denominator]) => denominator.toString(2).length;
  for (const [, ...values] of steps) {
    for (const value of values)
      unit *= reduced(multiply(value, [unit * 10n ** BigInt(places(value)), 1n]))[1];
  }
  const word = (value) => decimal(value[0] * unit * 10n ** BigInt(places(value)) / value[1], -places(value));
  const words = steps.map(([command, ...values]) => {
    const list = values.map(word);
    if (command === "A") list.splice(2, 0, "0 0 1");
    return command + list.join(" ");
  });
  return { path: words.join(""), scale: unit === 1n ? IDENTITY : scaling([1n, unit], [1n, unit]) };
}
export {
  SHAPES
};
