import { TruecurveError } from "../error.js";
import { add, divide, multiply, read, reduced } from "../fraction.js";
const ZERO = [0n, 1n];
const ONE = [1n, 1n];
const HALF = [1n, 2n];
const MAX_DIGITS = 330;
const QUANTITY = /\s*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e([+-]?\d+))?)([a-z]+|%)?\s*,?/giy;
const UNITS = new Map(
  Object.entries({ "": "1", px: "1", in: "96", pt: "4/3", pc: "16" }).concat(Object.entries({ cm: "96/2.54", mm: "96/25.4", q: "24/25.4" })).map(([unit, size]) => [unit, read(size)])
);
function unreadable(text, what) {
  const shown = text.length > 40 ? `${text.slice(0, 40)}\u2026` : text;
  return new TruecurveError("invalid", `"${shown}" is not ${what}`);
}
function quantities(text, what) {
  const matches = [...text.matchAll(QUANTITY)];
  const length = matches.reduce((total, [match]) => total + match.length, 0);
  if (text.slice(length).trim()) throw unreadable(text, what);
  return matches.map(([, number, exponent = "0", unit = ""]) => {
    if (number.length + Math.abs(Number(exponent)) > MAX_DIGITS)
      throw new TruecurveError("limit", `a number has more than ${MAX_DIGITS} digits`);
    return { value: reduced(read(number)), unit: unit.toLowerCase() };
  });
}
function numbers(text, what) {
  const list = quantities(text, what);
  if (list.some(({ unit }) => unit)) throw unreadable(text, what);
  return list.map(({ value }) => value);
}
function readLength(text, viewport, direction) {
  if (text.includes("("))
    throw new TruecurveError("unsupported", "a length is given by a function of CSS");
  const list = quantities(text, "a length");
  if (list.length !== 1) throw unreadable(text, "a length");
  return inUserUnits(list[0], viewport, direction);
}
function inUserUnits(length, viewport, direction) {
  const { value, unit } = length;
  if (value[0] === 0n) return ZERO;
  const size = unit === "%" ? multiply(whole(viewport, direction), [1n, 100n]) : UNITS.get(unit);
  if (size) return reduced(multiply(value, size));
  if (!/^(r?(em|ex|ch|lh)|v(w|h|min|max))$/.test(unit)) throw unreadable(unit, "a unit of length");
  throw new TruecurveError("unsupported", "a length depends on a font or on the window");
}
function whole(viewport, direction) {
  if (direction === "diagonal") {
    const [width, height] = [whole(viewport, 0), whole(viewport, 1)];
    const [short, long] = [width, height].sort(compare);
    if (long[0] === 0n) return ZERO;
    return multiply(long, read(Math.sqrt((1 + toNumber(divide(short, long)) ** 2) / 2)));
  }
  if (viewport[direction]) return viewport[direction];
  throw new TruecurveError("unsupported", "a percentage is of a size that the file does not give");
}
function negative([a, b]) {
  return [-a, b];
}
function subtract(first, second) {
  return add(first, negative(second));
}
function compare(first, second) {
  return Math.sign(Number(subtract(first, second)[0]));
}
function toNumber([a, b]) {
  return Number((a << 128n) / b) / 2 ** 128;
}
export {
  HALF,
  ONE,
  ZERO,
  compare,
  inUserUnits,
  negative,
  numbers,
  quantities,
  readLength,
  subtract,
  toNumber,
  unreadable
};
