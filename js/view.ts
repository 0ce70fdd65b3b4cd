// Panning and zooming without limit. Windows are strings, and the arithmetic is on big integers.
import { TruecurveError } from "./error.js";
import type { Box, Exact, Range } from "./types/index.js";

export type Pair = [number, number];

/** A numerator and a positive denominator, not reduced. */
type Fraction = [bigint, bigint];

/** A moved window keeps this many digits below its own size. */
const DIGITS = 9;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,5}))?$/i;

/** The window after its picture is dragged by this many pixels, to the right and down. */
export function pan(window: Range[], size: Pair, [right, down]: Pair): Box {
  const shifts = [-right / size[0], down / size[1]];
  return window.map((range, axis) => part(range, shifts[axis], 1));
}

/** The window after its picture grows by `factor` around a pixel, by default the middle one. */
export function zoom(window: Range[], size: Pair, factor: number, pixel?: Pair): Box {
  const fixed = pixel ? fractionsAt(size, pixel) : [0.5, 0.5];
  return window.map((range, axis) => part(range, fixed[axis] * (1 - 1 / factor), 1 / factor));
}

/** The point shown at a pixel, as decimals that are good to far less than a pixel. */
export function pointAt(window: Range[], size: Pair, pixel: Pair): string[] {
  return fractionsAt(size, pixel).map((along, axis) => part(window[axis], along, 1)[0]);
}

/** The pixel that shows a point. */
export function pixelOf(window: Range[], size: Pair, point: Exact[]): Pair {
  const [x, y] = window.map(([low, high], axis) =>
    quotient(span([low, point[axis]]), span([low, high])),
  );
  return [x * size[0], (1 - y) * size[1]];
}

/** The width of a window over its height. */
export function aspectRatio([x, y]: Range[]): number {
  return quotient(span(x), span(y));
}

function fractionsAt(size: Pair, [x, y]: Pair): Pair {
  return [x / size[0], 1 - y / size[1]];
}

/** The range that starts `start` of the way along `range`, and is `scale` times as long. */
function part(range: Range, start: number, scale: number): [string, string] {
  const whole = span(range);
  const low = add(read(range[0]), multiply(whole, read(start)));
  const length = multiply(whole, read(scale));
  const exponent = magnitude(length) - DIGITS;
  const first = round(low, exponent);
  return [decimal(first, exponent), decimal(first + round(length, exponent), exponent)];
}

function read(value: Exact): Fraction {
  const [top, bottom = "1", extra] = String(value).replaceAll("−", "-").split("/");
  const [[a, b], [c, d]] = [top, bottom].map(readDecimal);
  if (extra !== undefined || c === 0n) throw notANumber(value);
  return c < 0n ? [-a * d, -b * c] : [a * d, b * c];
}

function readDecimal(text: string): Fraction {
  const match = DECIMAL.exec(text.trim());
  if (!match) throw notANumber(text);
  const [, sign, whole, fraction, exponent = "0"] = match;
  const digits = BigInt(whole + fraction);
  return scaled([sign === "-" ? -digits : digits, 1n], Number(exponent) - fraction.length);
}

function notANumber(value: Exact): TruecurveError {
  return new TruecurveError("invalid", `"${value}" is not a number such as 3, -2.5, 1/3 or 1e-30`);
}

function span([low, high]: Range): Fraction {
  return add(read(high), multiply(read(low), [-1n, 1n]));
}

function add([a, b]: Fraction, [c, d]: Fraction): Fraction {
  return [a * d + c * b, b * d];
}

function multiply([a, b]: Fraction, [c, d]: Fraction): Fraction {
  return [a * c, b * d];
}

/** Times 10^exponent. */
function scaled([a, b]: Fraction, exponent: number): Fraction {
  const power = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? [a, b * power] : [a * power, b];
}

/** The decimal logarithm of the absolute value, to within 1. */
function magnitude([a, b]: Fraction): number {
  const digits = (value: bigint) => String(value < 0n ? -value : value).length;
  return digits(a) - digits(b);
}

/** The nearest number of units of 10^exponent. */
function round(value: Fraction, exponent: number): bigint {
  const [a, b] = scaled(value, -exponent);
  return (2n * a + (a < 0n ? -b : b)) / (2n * b);
}

function quotient(top: Fraction, [c, d]: Fraction): number {
  if (c <= 0n)
    throw new TruecurveError("invalid", "each range of the window must go from low to high");
  const value = multiply(top, [d, c]);
  const exponent = magnitude(value) - 20;
  return Number(`${round(value, exponent)}e${exponent}`);
}

function decimal(units: bigint, exponent: number): string {
  if (units === 0n) return "0";
  const sign = units < 0n ? "-" : "";
  const all = String(units).slice(sign.length);
  const digits = all.replace(/0+$/, "");
  const whole = all.length + exponent;
  if (whole < -5 || whole > digits.length + 6) return `${sign}${digits}e${whole - digits.length}`;
  if (whole <= 0) return `${sign}0.${"0".repeat(-whole)}${digits}`;
  if (whole >= digits.length) return sign + digits.padEnd(whole, "0");
  return `${sign}${digits.slice(0, whole)}.${digits.slice(whole)}`;
}
