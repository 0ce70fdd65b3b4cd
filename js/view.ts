// Panning and zooming without limit. Windows are strings, and the arithmetic is on big integers.
import { add, decimal, magnitude, multiply, quotient, read, round, span } from "./fraction.js";
import type { Box, Exact, Range } from "./types/index.js";

export type Pair = [number, number];

/** A moved window keeps this many digits below its own size. */
const DIGITS = 9;

/** The window after its picture is dragged by this many pixels, to the right and down. */
export function pan(window: Range[], size: Pair, [right, down]: Pair): Box {
  const shifts = [-right / size[0], down / size[1]];
  return window.map((range, axis) => part(range, shifts[axis], 0, 1));
}

/** The window after its picture grows by `factor` around a pixel, by default the middle one. */
export function zoom(window: Range[], size: Pair, factor: number, pixel?: Pair): Box {
  const fixed = pixel ? fractionsAt(size, pixel) : [0.5, 0.5];
  return window.map((range, axis) => part(range, fixed[axis], fixed[axis], 1 / factor));
}

/** The point shown at a pixel, as decimals that are good to far less than a pixel. */
export function pointAt(window: Range[], size: Pair, pixel: Pair): string[] {
  return fractionsAt(size, pixel).map((along, axis) => part(window[axis], along, 0, 1)[0]);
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

/** A range `scale` times as long. The point `from` of the way along the old is `to` along the new. */
function part(range: Range, from: number, to: number, scale: number): [string, string] {
  const whole = span(range);
  const length = multiply(whole, read(scale));
  const anchor = add(read(range[0]), multiply(whole, read(from)));
  const low = add(anchor, multiply(length, read(-to)));
  const exponent = magnitude(length) - DIGITS;
  const first = round(low, exponent);
  return [decimal(first, exponent), decimal(first + round(length, exponent), exponent)];
}
