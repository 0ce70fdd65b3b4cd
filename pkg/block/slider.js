import {
  add,
  decimal,
  magnitude,
  multiply,
  read,
  reduced,
  round,
  span
} from "../fraction.js";
import { readNumber } from "./values.js";
const LEAST_STEPS = 80n;
const MAX_STEPS = 10000n;
const MAX_DIGITS = 200;
const EXAMPLE = 'expected a range such as "a = -2..2", or "a = -2..2, step 1/2, start 1"';
function readSlider(value) {
  const [head, ...extras] = value.split(/[\s,]+(?=step|start)/i);
  const [, name, low, high] = /^(\p{L}[\p{L}\p{N}_]*)\s*=(.+?)\.\.(.+)$/u.exec(head) ?? [];
  if (!name || head.includes("...") || head.includes(",")) throw new Error(EXAMPLE);
  const slider = { name, min: readNumber(low.trim()), max: readNumber(high.trim()) };
  let start;
  for (const extra of extras) {
    const [, word, number] = /^(step|start)[\s=:]*(.+)$/i.exec(extra) ?? [];
    if (!word) throw new Error(EXAMPLE);
    if (word.toLowerCase() === "step") slider.step = readNumber(number);
    else start = readNumber(number);
  }
  const parts = [slider.min, slider.max, slider.step ?? 1].flatMap(read);
  if (parts.some((part) => magnitude([part, 1n]) >= MAX_DIGITS))
    throw new Error(`a number of a slider may have ${MAX_DIGITS} digits`);
  if (compare(slider.min, slider.max) >= 0) throw new Error("the range must go from low to high");
  if (slider.step !== void 0) {
    if (compare(slider.step, 0) <= 0) throw new Error("the step must be positive");
    if (stepsIn(span([slider.min, slider.max]), read(slider.step)) > MAX_STEPS)
      throw new Error(`the range must have at most ${MAX_STEPS} steps`);
  }
  return { slider, start };
}
function startOf(slider, given) {
  const { name, min, max } = slider;
  if (given === void 0) {
    const distance = (value) => Math.abs(Number(round(span([1, value]), -9)));
    return sliderValues(slider).reduce(
      (best, next) => distance(next) < distance(best) ? next : best
    );
  }
  if (compare(given, min) < 0 || compare(given, max) > 0)
    throw new Error(`${name} starts at ${given}, which is outside ${min}..${max}`);
  return given;
}
function sliderValues({ min, max, step }, start) {
  const unit = step === void 0 ? roundStep(span([min, max])) : read(step);
  const first = step === void 0 ? multiply(unit, [stepsIn(read(min), unit), 1n]) : read(min);
  const last = stepsIn(add(read(max), multiply(first, [-1n, 1n])), unit);
  const inner = Array.from(
    { length: Number(last) + 1 },
    (_, index) => spell(add(first, multiply(unit, [BigInt(index), 1n])))
  ).filter((value) => compare(value, min) > 0 && compare(value, max) < 0);
  const values = [min, ...inner, max];
  if (start === void 0) return values;
  const side = (sign) => values.filter((value) => compare(value, start) === sign);
  return [...side(-1), String(start), ...side(1)];
}
function compare(first, second) {
  return Math.sign(Number(span([second, first])[0]));
}
function stepsIn([a, b], [c, d]) {
  return a * d / (b * c);
}
function roundStep(length) {
  for (let exponent = magnitude(length); ; exponent--) {
    const steps = [5, 2, 1].map((digit) => read(`${digit}e${exponent}`));
    const step = steps.find((step2) => stepsIn(length, step2) >= LEAST_STEPS);
    if (step) return step;
  }
}
function spell(value) {
  const [top, bottom] = reduced(value);
  const places = bottom.toString(2).length;
  const isDecimal = 10n ** BigInt(places) % bottom === 0n;
  return isDecimal ? decimal(round([top, bottom], -places), -places) : `${top}/${bottom}`;
}
export {
  readSlider,
  sliderValues,
  startOf
};
