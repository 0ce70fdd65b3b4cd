// Exact arithmetic on the numbers of windows and boxes, which travel as strings.
import { TruecurveError } from "./error.js";
import type { Exact, Range } from "./types/index.js";

/** A numerator and a positive denominator, not reduced. */
export type Fraction = [bigint, bigint];

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,5}))?$/i;

export function read(value: Exact): Fraction {
  const [top, bottom = "1", extra] = String(value).replaceAll("−", "-").split("/");
  const [dividend, divisor] = [top, bottom].map(readDecimal);
  if (extra !== undefined || divisor[0] === 0n) throw notANumber(value);
  return divide(dividend, divisor);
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

/** The high end less the low one. */
export function span([low, high]: Range): Fraction {
  return add(read(high), multiply(read(low), [-1n, 1n]));
}

export function add([a, b]: Fraction, [c, d]: Fraction): Fraction {
  return [a * d + c * b, b * d];
}

export function multiply([a, b]: Fraction, [c, d]: Fraction): Fraction {
  return [a * c, b * d];
}

/** The divisor must not be zero. */
export function divide([a, b]: Fraction, [c, d]: Fraction): Fraction {
  return c < 0n ? [-a * d, -b * c] : [a * d, b * c];
}

/** In lowest terms. */
export function reduced([a, b]: Fraction): Fraction {
  let [divisor, rest] = [b, a < 0n ? -a : a];
  while (rest > 0n) [divisor, rest] = [rest, divisor % rest];
  return [a / divisor, b / divisor];
}

/** Times 10^exponent. */
function scaled([a, b]: Fraction, exponent: number): Fraction {
  const power = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? [a, b * power] : [a * power, b];
}

/** The decimal logarithm of the absolute value, to within 1. */
export function magnitude([a, b]: Fraction): number {
  const digits = (value: bigint) => String(value < 0n ? -value : value).length;
  return digits(a) - digits(b);
}

/** The nearest number of units of 10^exponent. */
export function round(value: Fraction, exponent: number): bigint {
  const [a, b] = scaled(value, -exponent);
  return (2n * a + (a < 0n ? -b : b)) / (2n * b);
}

/** As a double. The divisor is the length of a range. */
export function quotient(top: Fraction, [c, d]: Fraction): number {
  if (c <= 0n)
    throw new TruecurveError("invalid", "each range of the window must go from low to high");
  const value = multiply(top, [d, c]);
  const exponent = magnitude(value) - 20;
  return Number(`${round(value, exponent)}e${exponent}`);
}

/** The shortest text for units × 10^exponent. */
export function decimal(units: bigint, exponent: number): string {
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
