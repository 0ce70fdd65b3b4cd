// The basic shapes as path data, by the equivalent paths of SVG 2, chapter 10.
import { type Fraction, add, decimal, multiply, reduced } from "../fraction.js";
import { type Direction, HALF, ZERO, compare, numbers, subtract, unreadable } from "./lengths.js";
import { IDENTITY, type Matrix, scaling } from "./transform.js";

/** The geometry of one element. What is absent or "auto" is undefined. */
export interface Geometry {
  text(name: string): string | undefined;
  length(name: string, direction: Direction): Fraction | undefined;
}

/** Path data under a scaling, since a decimal cannot spell a length such as 1mm. */
export interface Outline {
  path: string;
  scale: Matrix;
}

type Step = [command: string, ...values: Fraction[]];

/** Each gives nothing for a shape that SVG does not draw. */
export const SHAPES = new Map<string, (geometry: Geometry) => Outline | undefined>([
  ["path", path],
  ["rect", rect],
  ["circle", (shape) => ellipse(shape, Array<Fraction>(2).fill(at(shape, "r", "diagonal")))],
  ["ellipse", (shape) => ellipse(shape, radiiOf(shape))],
  ["line", line],
  ["polyline", (shape) => polyline(shape, [])],
  ["polygon", (shape) => polyline(shape, [["Z"]])],
]);

function at(shape: Geometry, name: string, direction: Direction): Fraction {
  return shape.length(name, direction) ?? ZERO;
}

const isPositive = ([numerator]: Fraction) => numerator > 0n;

function path(shape: Geometry): Outline | undefined {
  const text = shape.text("d") ?? "";
  const data = /^path\(\s*["']([^"']*)["']\s*\)$/.exec(text)?.[1] ?? text;
  return data === "" || data === "none" ? undefined : { path: data, scale: IDENTITY };
}

/** Each radius stands in for the other, if that is absent or negative. */
function radiiOf(shape: Geometry): Fraction[] {
  const given = [shape.length("rx", 0), shape.length("ry", 1)];
  const [rx, ry] = given.map((radius) => (radius && radius[0] >= 0n ? radius : undefined));
  return [rx ?? ry ?? ZERO, ry ?? rx ?? ZERO];
}

function rect(shape: Geometry): Outline | undefined {
  const [left, top] = [at(shape, "x", 0), at(shape, "y", 1)];
  const size = [at(shape, "width", 0), at(shape, "height", 1)];
  if (!size.every(isPositive)) return undefined;
  const [right, bottom] = [add(left, size[0]), add(top, size[1])];
  const [rx, ry] = radiiOf(shape).map(
    (r, axis) => [r, multiply(size[axis], HALF)].sort(compare)[0],
  );
  if (![rx, ry].every(isPositive))
    return spell([["M", left, top], ["H", right], ["V", bottom], ["H", left], ["Z"]]);
  const [x0, x1, y0, y1] = [add(left, rx), subtract(right, rx), add(top, ry), subtract(bottom, ry)];
  const across = (x: Fraction): Step[] => (compare(x0, x1) < 0 ? [["H", x]] : []);
  const along = (y: Fraction): Step[] => (compare(y0, y1) < 0 ? [["V", y]] : []);
  const corner = (x: Fraction, y: Fraction): Step => ["A", rx, ry, x, y];
  return spell([
    ["M", x0, top],
    ...[...across(x1), corner(right, y0), ...along(y1), corner(x1, bottom)],
    ...[...across(x0), corner(left, y1), ...along(y0), corner(x0, top)],
    ["Z"],
  ]);
}

function ellipse(shape: Geometry, [rx, ry]: Fraction[]): Outline | undefined {
  if (![rx, ry].every(isPositive)) return undefined;
  const [x, y] = [at(shape, "cx", 0), at(shape, "cy", 1)];
  return spell([
    ["M", add(x, rx), y],
    ["A", rx, ry, x, add(y, ry)],
    ["A", rx, ry, subtract(x, rx), y],
    ["A", rx, ry, x, subtract(y, ry)],
    ["A", rx, ry, add(x, rx), y],
    ["Z"],
  ]);
}

function line(shape: Geometry): Outline {
  return spell([
    ["M", at(shape, "x1", 0), at(shape, "y1", 1)],
    ["L", at(shape, "x2", 0), at(shape, "y2", 1)],
  ]);
}

function polyline(shape: Geometry, ending: Step[]): Outline | undefined {
  const text = shape.text("points") ?? "";
  const values = numbers(text, "a list of points");
  if (values.length % 2 === 1) throw unreadable(text, "a list of points: its last lacks a y");
  if (values.length < 4) return undefined;
  const step = (x: Fraction, index: number): Step[] =>
    index % 2 === 1 ? [] : [[index === 0 ? "M" : "L", x, values[index + 1]]];
  return spell([...values.flatMap(step), ...ending]);
}

/** An arc is given by its radii and its end. It is at most a half turn, toward positive angles. */
function spell(steps: Step[]): Outline {
  let unit = 1n;
  const places = ([, denominator]: Fraction) => denominator.toString(2).length;
  for (const [, ...values] of steps) {
    // What is left of a denominator after its twos and fives goes into the unit.
    for (const value of values)
      unit *= reduced(multiply(value, [unit * 10n ** BigInt(places(value)), 1n]))[1];
  }
  const word = (value: Fraction) =>
    decimal((value[0] * unit * 10n ** BigInt(places(value))) / value[1], -places(value));
  const words = steps.map(([command, ...values]) => {
    const list = values.map(word);
    if (command === "A") list.splice(2, 0, "0 0 1");
    return command + list.join(" ");
  });
  return { path: words.join(""), scale: unit === 1n ? IDENTITY : scaling([1n, unit], [1n, unit]) };
}
