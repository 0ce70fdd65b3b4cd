// SVG's numbers and lengths, as fractions in lowest terms.
import { TruecurveError } from "../error.js";
import { type Fraction, add, divide, multiply, read, reduced } from "../fraction.js";

export const ZERO: Fraction = [0n, 1n];
export const ONE: Fraction = [1n, 1n];
export const HALF: Fraction = [1n, 2n];

/** The width and height that percentages refer to. A file need not fix them. */
export type Viewport = [Fraction | undefined, Fraction | undefined];
export type Direction = 0 | 1 | "diagonal";

const MAX_DIGITS = 330;
/** A number with its unit, and the separator after it. */
const QUANTITY = /\s*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e([+-]?\d+))?)([a-z]+|%)?\s*,?/giy;
/** In user units, as CSS fixes them. */
const UNITS = new Map(
  Object.entries({ "": "1", px: "1", in: "96", pt: "4/3", pc: "16" })
    .concat(Object.entries({ cm: "96/2.54", mm: "96/25.4", q: "24/25.4" }))
    .map(([unit, size]) => [unit, read(size)]),
);

export interface Quantity {
  value: Fraction;
  /** In lower case. Empty for a plain number. */
  unit: string;
}

export function unreadable(text: string, what: string): TruecurveError {
  const shown = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return new TruecurveError("invalid", `"${shown}" is not ${what}`);
}

/** A list such as "1,2 3-4.5.6px". */
export function quantities(text: string, what: string): Quantity[] {
  const matches = [...text.matchAll(QUANTITY)];
  const length = matches.reduce((total, [match]) => total + match.length, 0);
  if (text.slice(length).trim()) throw unreadable(text, what);
  return matches.map(([, number, exponent = "0", unit = ""]) => {
    if (number.length + Math.abs(Number(exponent)) > MAX_DIGITS)
      throw new TruecurveError("limit", `a number has more than ${MAX_DIGITS} digits`);
    return { value: reduced(read(number)), unit: unit.toLowerCase() };
  });
}

export function numbers(text: string, what: string): Fraction[] {
  const list = quantities(text, what);
  if (list.some(({ unit }) => unit)) throw unreadable(text, what);
  return list.map(({ value }) => value);
}

export function readLength(text: string, viewport: Viewport, direction: Direction): Fraction {
  if (text.includes("("))
    throw new TruecurveError("unsupported", "a length is given by a function of CSS");
  const list = quantities(text, "a length");
  if (list.length !== 1) throw unreadable(text, "a length");
  return inUserUnits(list[0], viewport, direction);
}

export function inUserUnits(length: Quantity, viewport: Viewport, direction: Direction): Fraction {
  const { value, unit } = length;
  if (value[0] === 0n) return ZERO;
  const size = unit === "%" ? multiply(whole(viewport, direction), [1n, 100n]) : UNITS.get(unit);
  if (size) return reduced(multiply(value, size));
  if (!/^(r?(em|ex|ch|lh)|v(w|h|min|max))$/.test(unit)) throw unreadable(unit, "a unit of length");
  throw new TruecurveError("unsupported", "a length depends on a font or on the window");
}

/** The diagonal is over √2, and is rounded unless the viewport is square. */
function whole(viewport: Viewport, direction: Direction): Fraction {
  if (direction === "diagonal") {
    const [width, height] = [whole(viewport, 0), whole(viewport, 1)];
    const [short, long] = [width, height].sort(compare);
    if (long[0] === 0n) return ZERO;
    return multiply(long, read(Math.sqrt((1 + toNumber(divide(short, long)) ** 2) / 2)));
  }
  if (viewport[direction]) return viewport[direction];
  throw new TruecurveError("unsupported", "a percentage is of a size that the file does not give");
}

export function negative([a, b]: Fraction): Fraction {
  return [-a, b];
}

export function subtract(first: Fraction, second: Fraction): Fraction {
  return add(first, negative(second));
}

export function compare(first: Fraction, second: Fraction): number {
  return Math.sign(Number(subtract(first, second)[0]));
}

/** For values of moderate size. */
export function toNumber([a, b]: Fraction): number {
  return Number((a << 128n) / b) / 2 ** 128;
}
