import { TruecurveError } from "./error.js";
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,5}))?$/i;
function read(value) {
  const [top, bottom = "1", extra] = String(value).replaceAll("\u2212", "-").split("/");
  const [dividend, divisor] = [top, bottom].map(readDecimal);
  if (extra !== void 0 || divisor[0] === 0n) throw notANumber(value);
  return divide(dividend, divisor);
}
function readDecimal(text) {
  const match = DECIMAL.exec(text.trim());
  if (!match) throw notANumber(text);
  const [, sign, whole, fraction, exponent = "0"] = match;
  const digits = BigInt(whole + fraction);
  return scaled([sign === "-" ? -digits : digits, 1n], Number(exponent) - fraction.length);
}
function notANumber(value) {
  return new TruecurveError("invalid", `"${value}" is not a number such as 3, -2.5, 1/3 or 1e-30`);
}
function span([low, high]) {
  return add(read(high), multiply(read(low), [-1n, 1n]));
}
function add([a, b], [c, d]) {
  return [a * d + c * b, b * d];
}
function multiply([a, b], [c, d]) {
  return [a * c, b * d];
}
function divide([a, b], [c, d]) {
  return c < 0n ? [-a * d, -b * c] : [a * d, b * c];
}
function reduced([a, b]) {
  let [divisor, rest] = [b, a < 0n ? -a : a];
  while (rest > 0n) [divisor, rest] = [rest, divisor % rest];
  return [a / divisor, b / divisor];
}
function scaled([a, b], exponent) {
  const power = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? [a, b * power] : [a * power, b];
}
function magnitude([a, b]) {
  const digits = (value) => String(value < 0n ? -value : value).length;
  return digits(a) - digits(b);
}
function round(value, exponent) {
  const [a, b] = scaled(value, -exponent);
  return (2n * a + (a < 0n ? -b : b)) / (2n * b);
}
function quotient(top, [c, d]) {
  if (c <= 0n)
    throw new TruecurveError("invalid", "each range of the window must go from low to high");
  const value = multiply(top, [d, c]);
  const exponent = magnitude(value) - 20;
  return Number(`${round(value, exponent)}e${exponent}`);
}
function decimal(units, exponent) {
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
export {
  add,
  decimal,
  divide,
  magnitude,
  multiply,
  quotient,
  read,
  reduced,
  round,
  span
};
