// Windows of the plane in exact arithmetic, so that nothing here limits the zoom.
import type { Box } from "truecurve";
import { type Pair, aspectRatio, pixelOf } from "truecurve/view";
import {
  type Fraction,
  add,
  decimal,
  magnitude,
  multiply,
  quotient,
  read,
  round,
  span,
} from "#shared";
import { fractionText, middle, toDouble } from "./numerals.js";

/** A window, shown at a size in pixels. */
export interface Frame {
  window: Box;
  size: Pair;
}

/** A point, exactly and as doubles. */
export interface Spot {
  exact: string[];
  near: number[];
}

const WORKING_DIGITS = 9;
/** Doubles place a point well within a pixel until the window is this small beside its offset. */
const DOUBLES_SUFFICE = 1e-9;

/** The same window, with its bounds rounded to this many digits below its size. */
export function rounded(window: Box, digits: number): Box {
  return window.map((range) => tidy(read(range[0]), read(range[1]), digits));
}

/** The smallest window with equal scales at this size that holds `window`, centred on it. */
export function cover(window: Box, size: Pair): Box {
  const [x, y] = window.map((range, axis) => multiply(span(range), [1n, BigInt(2 * size[axis])]));
  const halfPixel = isLess(x, y) ? y : x;
  return window.map((range, axis) => around(middle(range), multiply(halfPixel, read(size[axis]))));
}

/** Whether the scales of the two axes differ by under a thousandth. */
export function hasEqualScales({ window, size }: Frame): boolean {
  return Math.abs((aspectRatio(window) * size[1]) / size[0] - 1) < 1e-3;
}

/** The window with a margin of a tenth of its size all round. */
export function padded(window: Box): Box {
  return window.map((range) => around(middle(range), multiply(span(range), [3n, 5n])));
}

export function union(windows: Box[]): Box {
  return windows.reduce((all, next) =>
    all.map(([low, high], axis) => [
      isLess(read(low), read(next[axis][0])) ? low : next[axis][0],
      isLess(read(high), read(next[axis][1])) ? next[axis][1] : high,
    ]),
  );
}

/** How many times wider the first window is than the second. */
export function widthRatio(first: Box, second: Box): number {
  return quotient(span(first[0]), span(second[0]));
}

/** The window `progress` of the way through a flight that zooms at a steady rate. */
export function between(from: Box, to: Box, progress: number): Box {
  const ratio = Math.min(widthRatio(to, from), Number.MAX_VALUE);
  // Measuring from the smaller window keeps it in view, however small it is.
  if (ratio < 0.999) return between(to, from, 1 - progress);
  const share = read(ratio < 1.001 ? progress : (ratio ** progress - 1) / (ratio - 1));
  const mix = (start: string, end: string) => add(read(start), multiply(span([start, end]), share));
  return from.map(([low, high], axis) => tidy(mix(low, to[axis][0]), mix(high, to[axis][1])));
}

/** The decimals of a point that place it well within a pixel, in steps that seldom change. */
export function decimalsFor(window: Box): number {
  const offset = Math.max(0, ...window.map(([low]) => magnitude(read(low))));
  const needed = Math.max(0, offset - magnitude(least(window.map(span)))) + 6;
  return 12 * 2 ** Math.max(0, Math.ceil(Math.log2(needed / 12)));
}

/**
 * A window around the point in `boxes[index]` that reaches past the nearest other point, or that is
 * at most half as large as `whole`. Undefined if the boxes are too wide to tell.
 */
export function closeUp(boxes: Box[], index: number, whole: Box): Box | undefined {
  const centre = boxes[index].map(middle);
  let reach = multiply(least(whole.map(span)), [1n, 4n]);
  for (const [other, box] of boxes.entries()) {
    if (other === index) continue;
    const gaps = box.map((range, axis) => distance(middle(range), centre[axis]));
    reach = least([reach, multiply(greatest(gaps), [2n, 1n])]);
  }
  const blur = multiply(greatest(boxes[index].map(span)), [10_000n, 1n]);
  return isLess(blur, reach) ? centre.map((at) => around(at, reach)) : undefined;
}

export function spotOf(box: Box): Spot {
  const centre = box.map(middle);
  return { exact: centre.map(fractionText), near: centre.map(toDouble) };
}

/** Gives the pixel of a point, by doubles where they are enough. */
export function projector({ window, size }: Frame): (spot: Spot) => Pair {
  const lows = window.map(([low]) => toDouble(read(low)));
  const spans = window.map((range) => toDouble(span(range)));
  const isShallow = spans.every(
    (length, axis) =>
      length > DOUBLES_SUFFICE * Math.abs(lows[axis]) && Math.abs(Math.log10(length)) < 250,
  );
  if (!isShallow) return ({ exact }) => pixelOf(window, size, exact);
  return ({ near: [x, y] }) => [
    ((x - lows[0]) / spans[0]) * size[0],
    (1 - (y - lows[1]) / spans[1]) * size[1],
  ];
}

function around(centre: Fraction, reach: Fraction): [string, string] {
  return tidy(add(centre, multiply(reach, [-1n, 1n])), add(centre, reach));
}

function tidy(low: Fraction, high: Fraction, digits = WORKING_DIGITS): [string, string] {
  const exponent = magnitude(distance(low, high)) - digits;
  return [decimal(round(low, exponent), exponent), decimal(round(high, exponent), exponent)];
}

function distance([a, b]: Fraction, [c, d]: Fraction): Fraction {
  const difference = a * d - c * b;
  return [difference < 0n ? -difference : difference, b * d];
}

function isLess([a, b]: Fraction, [c, d]: Fraction): boolean {
  return a * d < c * b;
}

function least(values: Fraction[]): Fraction {
  return values.reduce((best, next) => (isLess(next, best) ? next : best));
}

function greatest(values: Fraction[]): Fraction {
  return values.reduce((best, next) => (isLess(best, next) ? next : best));
}
