import { TruecurveError } from "../error.js";
import { add, divide, multiply, read, reduced } from "../fraction.js";
import { HALF, ONE, ZERO, compare, negative, subtract, toNumber } from "./lengths.js";
import { inUserUnits, numbers, quantities } from "./lengths.js";
import { readLength, unreadable } from "./lengths.js";
const IDENTITY = [ONE, ZERO, ZERO, ONE, ZERO, ZERO];
const MAX_DIGITS = 1e3;
const FUNCTION = /\s*([a-z\d]+)\s*\(([^()]*)\)\s*,?/giy;
const DEGREES = new Map(
  Object.entries({ "": 1, deg: 1, grad: 0.9, turn: 360, rad: 180 / Math.PI })
);
const ORIGINS = new Map(
  Object.entries({ left: "0", top: "0", center: "50%", right: "100%", bottom: "100%" })
);
const translation = (x, y) => [ONE, ZERO, ZERO, ONE, x, y];
const scaling = (x, y) => [x, ZERO, ZERO, y, ZERO, ZERO];
function compose(matrices, log) {
  const product = (m, n) => {
    if (m === IDENTITY || n === IDENTITY) return m === IDENTITY ? n : m;
    return IDENTITY.map((_, index) => {
      const [row, column] = [index % 2, index - index % 2];
      const linear = add(multiply(m[row], n[column]), multiply(m[row + 2], n[column + 1]));
      const entry = reduced(column === 4 ? add(linear, m[index]) : linear);
      const digits = entry.join("").length;
      if (digits > MAX_DIGITS)
        throw new TruecurveError("limit", `a transform needs more than ${MAX_DIGITS} digits`);
      log.spend(10 + digits + digits * digits / 50);
      return entry;
    });
  };
  return matrices.reduce(product, IDENTITY);
}
function readTransform(text, viewport) {
  if (/3d\(|ez\(|rotate[xy]|perspective|(var|calc)\(/i.test(text))
    throw new TruecurveError("unsupported", "a transform is in space, or is computed by CSS");
  const matches = [...text.matchAll(FUNCTION)];
  if (text.slice(matches.reduce((total, [match]) => total + match.length, 0)).trim())
    throw unreadable(text, "a transform");
  return matches.flatMap(([all, name, list]) => {
    const factors = factorsOf(name.toLowerCase(), quantities(list, "a list of numbers"), viewport);
    if (!factors) throw unreadable(all.trim(), "a transform");
    return factors;
  });
}
function factorsOf(name, list, viewport) {
  const length = (index, axis) => list[index] ? inUserUnits(list[index], viewport, axis) : ZERO;
  const factor = (index) => {
    const { value, unit } = list[index] ?? list[0];
    if (unit && unit !== "%") throw unreadable(unit, "a unit of a factor");
    return unit ? multiply(value, [1n, 100n]) : value;
  };
  const slope = (index) => list[index] ? tangent(degreesOf(list[index])) : ZERO;
  switch (`${name} ${list.length}`) {
    case "matrix 6":
      return [list.map((_, index) => factor(index))];
    case "translate 1":
    case "translate 2":
    case "translatex 1":
      return [translation(length(0, 0), length(1, 1))];
    case "translatey 1":
      return [translation(ZERO, length(0, 1))];
    case "scale 1":
    case "scale 2":
      return [scaling(factor(0), factor(1))];
    case "scalex 1":
      return [scaling(factor(0), ONE)];
    case "scaley 1":
      return [scaling(ONE, factor(0))];
    case "rotate 1":
      return [rotation(degreesOf(list[0]))];
    case "rotate 3":
      return about([length(1, 0), length(2, 1)], [rotation(degreesOf(list[0]))]);
    case "skew 1":
    case "skew 2":
    case "skewx 1":
      return [[ONE, slope(1), slope(0), ONE, ZERO, ZERO]];
    case "skewy 1":
      return [[ONE, slope(0), ZERO, ONE, ZERO, ZERO]];
  }
}
function about([x, y], factors) {
  return [translation(x, y), ...factors, translation(negative(x), negative(y))];
}
function readOrigin(text, viewport) {
  const [first, second = "center"] = text.toLowerCase().split(/\s+/);
  const isSwapped = /top|bottom/.test(first) || /left|right/.test(second);
  const [x, y] = (isSwapped ? [second, first] : [first, second]).map((w) => ORIGINS.get(w) ?? w);
  return [readLength(x, viewport, 0), readLength(y, viewport, 1)];
}
function degreesOf({ value, unit }) {
  if (!DEGREES.has(unit)) throw unreadable(unit, "a unit of angle");
  const [a, b] = multiply(value, read(DEGREES.get(unit)));
  return toNumber([(a % (360n * b) + 360n * b) % (360n * b), b]);
}
function sine(degrees) {
  if (degrees >= 180) return negative(sine(degrees - 180));
  const acute = Math.min(degrees, 180 - degrees);
  return acute === 30 ? HALF : read(Math.sin(acute * Math.PI / 180));
}
function rotation(degrees) {
  const [sin, cos] = [sine(degrees), sine(degrees + 90)];
  return [cos, sin, negative(sin), cos, ZERO, ZERO];
}
function tangent(degrees) {
  if (degrees % 180 === 90) throw new TruecurveError("invalid", "a skew is by a right angle");
  return divide(sine(degrees), sine(degrees + 90));
}
function readViewBox(text) {
  if (!text?.trim()) return void 0;
  const box = numbers(text, "a viewBox");
  if (box.length !== 4 || box[2][0] < 0n || box[3][0] < 0n) throw unreadable(text, "a viewBox");
  return box;
}
function fitting(box, size, aspect = "xMidYMid") {
  const pattern = /^(?:defer\s+)?(?:none|x(Min|Mid|Max)Y(Min|Mid|Max))(?:\s+(meet|slice))?$/;
  const match = pattern.exec(aspect.trim());
  if (!match) throw unreadable(aspect, "a value of preserveAspectRatio");
  const ratios = size.map((side, axis) => divide(side, box[axis + 2]));
  const common = match[1] && [...ratios].sort(compare)[match[3] === "slice" ? 1 : 0];
  const scales = common ? [common, common] : ratios;
  const shifts = scales.map((scale, axis) => {
    const share = { Mid: HALF, Max: ONE }[match[axis + 1]] ?? ZERO;
    const slack = subtract(size[axis], multiply(box[axis + 2], scale));
    return subtract(multiply(slack, share), multiply(box[axis], scale));
  });
  return [scales[0], ZERO, ZERO, scales[1], ...shifts];
}
function toExact(value) {
  const rounded = toNumber(value);
  const isExact = Number.isFinite(rounded) && compare(read(rounded), value) === 0;
  return isExact ? rounded : reduced(value).join("/");
}
export {
  IDENTITY,
  about,
  compose,
  fitting,
  readOrigin,
  readTransform,
  readViewBox,
  scaling,
  toExact,
  translation
};
