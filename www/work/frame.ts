// What the plane view shows, and the larger, finer frame that pictures are made for.
import { computed, effect, signal } from "@preact/signals";
import { type Pair, zoom } from "truecurve/view";
import { type Frame, cover, decimalsFor } from "../exact/windows.js";
import { MAX_DIGITS } from "../document/state.js";
import { digits, isStretched, savedWindow } from "../document/store.js";

/** Pictures run past the edges, so that a drag shows no blank strip while the next is made. */
const OVERSCAN = 1.16;
/** Pixels of a picture to one of the page. Within half of one of these, curves look smooth. */
const DENSITY = 2;
/** A window that has not changed for this long is at rest. */
const REST_MS = 250;

/** The size of the plane view, while there is one. */
export const planeSize = signal<Pair>();

export const frame = computed((): Frame | undefined => {
  const [window, size] = [savedWindow.value, planeSize.value];
  return window && size && { window: isStretched.value ? window : cover(window, size), size };
});

const restingFrame = signal<Frame>();
/** False during a pan or a zoom, and for a moment after it. */
export const isAtRest = computed(() => frame.value === restingFrame.value);

effect(() => {
  const shown = frame.value;
  const timer = setTimeout(() => (restingFrame.value = shown), REST_MS);
  return () => clearTimeout(timer);
});

export const gridFrame = computed(() => frame.value && widened(frame.value, 1));
export const pictureFrame = computed(() => frame.value && widened(frame.value, DENSITY));

/** The digits that points need, both for the table and for their place in the picture. */
export const pointDigits = computed(() =>
  Math.min(
    Math.max(digits.value, savedWindow.value ? decimalsFor(savedWindow.value) : 12),
    MAX_DIGITS,
  ),
);

function widened({ window, size }: Frame, density: number): Frame {
  const scaled = size.map((side) => Math.round(side * OVERSCAN * density)) as Pair;
  return { window: zoom(window, size, 1 / OVERSCAN), size: scaled };
}
