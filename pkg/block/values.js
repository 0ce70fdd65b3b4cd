import { decimal, magnitude, multiply, read, round } from "../fraction.js";
import { aspectRatio } from "../view.js";
const MULTIPLE_OF_PI = /^([-+−]?)([\d./]*?)\s*\*?\s*(?:\\?pi|π)(?:\s*\/\s*(\d+))?$/i;
const PI_DIGITS = 15;
function readNumber(text) {
  const match = MULTIPLE_OF_PI.exec(text);
  if (!match) return text;
  const [, sign, factor, divisor = "1"] = match;
  const multiple = multiply(read(sign + (factor || "1")), read(`1/${divisor}`));
  const value = multiply(multiple, read("3.14159265358979323846"));
  const exponent = magnitude(value) - PI_DIGITS;
  return decimal(round(value, exponent), exponent);
}
function readPoint(value) {
  const groups = outerGroups(value);
  const [start, end] = (value.startsWith("(") ? groups[0] : groups.at(-1)) ?? [0, 0];
  if (end === 0 || start > 0 && end < value.length)
    throw new Error('expected a point such as "A = (1, 2)"');
  const label = (value.slice(0, start).replace(/=\s*$/, "") + value.slice(end)).trim();
  return { at: value.slice(start, end), ...label && { label } };
}
function readShade(value) {
  const parts = value.replace(/^\((.*)\)$/, "$1").split(",");
  if (parts.length !== 2) throw new Error('expected a point such as "(0, 1/2)"');
  const point = parts.map((part) => readNumber(part.trim()));
  point.forEach(read);
  return point;
}
function outerGroups(text) {
  const groups = [];
  let [depth, start] = [0, 0];
  for (const { 0: bracket, index } of text.matchAll(/[()]/g)) {
    if (bracket === "(" && depth++ === 0) start = index;
    if (bracket === ")" && depth > 0 && --depth === 0) groups.push([start, index + 1]);
  }
  return groups;
}
function readTicks(value) {
  const words = value.replaceAll("\u03C0", "pi").split(/[\s,]+/);
  if (words.length > 2) throw new Error('expected "pi", or a word for each axis: "decimal, pi"');
  const [x, y] = words.map((word) => readWord(word, ["pi", "decimal"]) === "pi");
  return x ? y ? "both" : "x" : y ? "y" : "none";
}
function readPairs(value, separator, example) {
  return value.split(",").map((item) => {
    const sides = item.split(separator).map((side) => side.trim());
    if (sides.length !== 2 || sides.includes("") || item.includes("...")) {
      throw new Error(`expected a list such as "${example}", with commas between items`);
    }
    return sides;
  });
}
function readWindow(value) {
  const ends = value.split(/\s*\.\.(?!\.)\s*|[\s,;[\]]+/).filter(Boolean);
  if (ends.length !== 2 && ends.length !== 4 || value.includes("...")) {
    throw new Error('expected ranges such as "-2..2, -1..1"');
  }
  const window = [ends.slice(0, 2), ends.slice(-2)].map(
    (range) => range.map(readNumber)
  );
  aspectRatio(window);
  aspectRatio([window[1], window[0]]);
  return window;
}
function readViewpoint(value) {
  const [x, y, z, extra] = value.split(/[\s,]+/);
  if (!z || extra !== void 0) throw new Error('expected a direction such as "3, 2, 1"');
  return [x, y, z];
}
function readSize(value) {
  const [, width, height = width] = /^(\d+)(?:(?:\s*[x×,]\s*|\s+)(\d+))?$/i.exec(value) ?? [];
  const size = [Number(width), Number(height)];
  if (!size.every(Number.isSafeInteger)) throw new Error('expected pixels such as "480 x 360"');
  return size;
}
function readSeconds(value) {
  if (!/^\d*\.?\d+(e[-+]?\d{1,2})?$/.test(value) || value.length > 200)
    throw new Error("expected a number of seconds");
  return Number(value);
}
function readFlag(value) {
  if (/^(true|yes|on|)$/i.test(value)) return true;
  if (/^(false|no|off)$/i.test(value)) return false;
  throw new Error("expected true or false");
}
function readWord(value, words) {
  const word = words.find((known) => known === value.toLowerCase());
  if (!word) throw new Error(`expected one of ${words.join(", ")}`);
  return word;
}
export {
  readFlag,
  readNumber,
  readPairs,
  readPoint,
  readSeconds,
  readShade,
  readSize,
  readTicks,
  readViewpoint,
  readWindow,
  readWord
};
