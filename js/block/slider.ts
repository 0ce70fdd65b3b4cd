// Sliders: a letter that the reader moves through exact values.
import {
  type Fraction,
  add,
  decimal,
  magnitude,
  multiply,
  read,
  reduced,
  round,
  span,
} from "../fraction.js";
import type { Exact } from "../types/index.js";
import { readNumber } from "./values.js";

/** Its value is in the block's `parameters`, so a figure that cannot move needs nothing else. */
export interface Slider {
  name: string;
  min: string;
  max: string;
  /** Counted from `min`. Default: the multiples of a round number, and both ends. */
  step?: string;
}

/** The default step gives at least so many, and at most 2.5 times as many. */
const LEAST_STEPS = 80n;
const MAX_STEPS = 10_000n;
/** All its values are written out, so they must be short. */
const MAX_DIGITS = 200;
const EXAMPLE = 'expected a range such as "a = -2..2", or "a = -2..2, step 1/2, start 1"';

export function readSlider(value: string): { slider: Slider; start?: string } {
  const [head, ...extras] = value.split(/[\s,]+(?=step|start)/i);
  const [, name, low, high] = /^(\p{L}[\p{L}\p{N}_]*)\s*=(.+?)\.\.(.+)$/u.exec(head) ?? [];
  if (!name || head.includes("...") || head.includes(",")) throw new Error(EXAMPLE);
  const slider: Slider = { name, min: readNumber(low.trim()), max: readNumber(high.trim()) };
  let start: string | undefined;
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
  if (slider.step !== undefined) {
    if (compare(slider.step, 0) <= 0) throw new Error("the step must be positive");
    if (stepsIn(span([slider.min, slider.max]), read(slider.step)) > MAX_STEPS)
      throw new Error(`the range must have at most ${MAX_STEPS} steps`);
  }
  return { slider, start };
}

/** The value that is given, which must be in the range. Default: the one that is nearest to 1. */
export function startOf(slider: Slider, given?: Exact): Exact {
  const { name, min, max } = slider;
  if (given === undefined) {
    const distance = (value: string) => Math.abs(Number(round(span([1, value]), -9)));
    return sliderValues(slider).reduce((best, next) =>
      distance(next) < distance(best) ? next : best,
    );
  }
  if (compare(given, min) < 0 || compare(given, max) > 0)
    throw new Error(`${name} starts at ${given}, which is outside ${min}..${max}`);
  return given;
}

/**
 * The values that a slider takes, in increasing order, for `parameters`. They include `String(start)`,
 * so a control can be an `<input type="range">` over their indices.
 */
export function sliderValues({ min, max, step }: Slider, start?: Exact): string[] {
  const unit = step === undefined ? roundStep(span([min, max])) : read(step);
  const first = step === undefined ? multiply(unit, [stepsIn(read(min), unit), 1n]) : read(min);
  const last = stepsIn(add(read(max), multiply(first, [-1n, 1n])), unit);
  const inner = Array.from({ length: Number(last) + 1 }, (_, index) =>
    spell(add(first, multiply(unit, [BigInt(index), 1n]))),
  ).filter((value) => compare(value, min) > 0 && compare(value, max) < 0);
  const values = [min, ...inner, max];
  if (start === undefined) return values;
  const side = (sign: number) => values.filter((value) => compare(value, start) === sign);
  return [...side(-1), String(start), ...side(1)];
}

function compare(first: Exact, second: Exact): number {
  return Math.sign(Number(span([second, first])[0]));
}

/** Rounded towards zero. */
function stepsIn([a, b]: Fraction, [c, d]: Fraction): bigint {
  return (a * d) / (b * c);
}

/** 1, 2 or 5 times a power of ten. */
function roundStep(length: Fraction): Fraction {
  for (let exponent = magnitude(length); ; exponent--) {
    const steps = [5, 2, 1].map((digit) => read(`${digit}e${exponent}`));
    const step = steps.find((step) => stepsIn(length, step) >= LEAST_STEPS);
    if (step) return step;
  }
}

/** As a decimal if it is one, and else in lowest terms. */
function spell(value: Fraction): string {
  const [top, bottom] = reduced(value);
  const places = bottom.toString(2).length;
  const isDecimal = 10n ** BigInt(places) % bottom === 0n;
  return isDecimal ? decimal(round([top, bottom], -places), -places) : `${top}/${bottom}`;
}
