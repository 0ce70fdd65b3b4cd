// Moves the window: by hand, to fit the figure, and to the scale of one point.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { Box } from "truecurve";
import { type Pair, aspectRatio, pan, pixelOf, zoom } from "truecurve/view";
import type { Steering } from "#shared";
import {
  between,
  closeUp,
  cover,
  hasEqualScales,
  padded,
  union,
  widthRatio,
} from "../exact/windows.js";
import { MAX_DIGITS } from "../document/state.js";
import { areEntriesDrawn, isFollowing, isStretched, savedWindow } from "../document/store.js";
import { type Source, jointOptions } from "../work/curve.js";
import { activeCurves, curves } from "../work/curves.js";
import { engineOf } from "../work/engines.js";
import { frame, planeSize } from "../work/frame.js";
import { lines } from "../work/lines.js";
import { type NamedPoint, markedPoints } from "../work/points.js";
import { asSource, projection } from "../work/projection.js";
import { intersections } from "../work/intersections.js";
import { boxSolutions, shownBox, solutions } from "../work/solutions.js";
import { type Control, Task } from "../work/task.js";

const PLAIN_WINDOW: Box = [
  ["-5", "5"],
  ["-5", "5"],
];
/** The view waits for a pause in typing, and stays if it is within these factors of the fit. */
const FOLLOW_DELAY_MS = 450;
const TOO_NARROW = 1.2;
const TOO_WIDE = 5;
const FLIGHT_MS = { least: 220, perDoubling: 45, most: 1600 };

/** Whether the window is about to change by itself. */
export const isMoving = signal(false);

let stopMoving: (() => void) | undefined;
/** Whether the next fit is taken as it is, however near the view is to it. */
let isFitAsked = false;

export const steering: Steering = {
  pan: (by) => moveByHand((window, size) => pan(window, size, by)),
  zoom: (factor, around) => moveByHand((window, size) => zoom(window, size, factor, around)),
  reset: fit,
};

export function zoomSmoothly(factor: number): void {
  if (!frame.value) return;
  isFollowing.value = false;
  flyTo(zoom(frame.value.window, frame.value.size, factor));
}

/** The pixel that a stretch keeps still: on the axes, or in the middle where they are out of view. */
export function anchorOf(): Pair {
  if (!frame.value) return [0, 0];
  const { window, size } = frame.value;
  const inView = (at: number, axis: number) => (at >= 0 && at <= size[axis] ? at : size[axis] / 2);
  return pixelOf(window, size, [0, 0]).map(inView) as Pair;
}

/** The picture grows by `factor` along one axis alone. */
export function stretch(axis: number, factor: number): void {
  batch(() => {
    moveByHand((window, size) => window.with(axis, zoom(window, size, factor, anchorOf())[axis]));
    isStretched.value = frame.value !== undefined;
  });
}

/** Gives y the scale of x. */
export function equalize(): void {
  if (!frame.value) return;
  const { window, size } = frame.value;
  isFollowing.value = false;
  const factor = size[0] / size[1] / aspectRatio(window);
  flyTo(cover(window.with(1, zoom(window, size, factor, anchorOf())[1]), size));
}

export function fit(): void {
  isFitAsked = true;
  batch(() => {
    isFollowing.value = true;
    fitsAsked.value++;
  });
}

/** Zooms to the scale at which the point is told apart from its nearest fellow. */
export function visit(point: NamedPoint): void {
  isFollowing.value = false;
  visited.value = { point, count: (visited.value?.count ?? 0) + 1 };
}

const fitsAsked = signal(0);
const visited = signal<{ point: NamedPoint; count: number }>();

const isRead = computed(() =>
  [lines, ...curves.value.map(({ reading }) => reading)].every((task) => !task.isBusy.value),
);

/** What may yet add a point to the figure. */
const pending = computed(() => {
  const analyses = curves.value.map(({ analysis }) => analysis);
  const tasks = [...analyses, intersections, solutions, boxSolutions, shownBox, projection];
  return tasks.filter((task) => task.isBusy.value);
});

const framedPoints = computed(() => markedPoints.value.filter((point) => !point.isOfWindow));

const fitted = new Task({
  input() {
    const [size, isPartial] = [planeSize.value, pending.value.length > 0];
    if (!isFollowing.value || !size || curves.value.length === 0 || !isRead.value) return undefined;
    // The view waits for the points, but not for slow work.
    if (isPartial && !pending.value.some((task) => task.isSlow.value)) return undefined;
    return {
      sources: figureSources(),
      box: shownBox.output.value,
      points: framedPoints.value.map(({ spot }) => spot.near),
      size,
      asked: fitsAsked.value,
      isPartial,
    };
  },
  work: ({ size }, control) => wholeFigure(size, control),
});

const approach = new Task({
  input: () => visited.value?.count,
  async work(_, { signal }) {
    const { point } = visited.value!;
    const whole = await wholeFigure(planeSize.value!, { signal });
    for (let digits = 20; point.refine && digits <= MAX_DIGITS; digits *= 2) {
      const { boxes, index } = await point.refine(digits);
      signal.throwIfAborted();
      const window = closeUp(boxes, index, whole);
      if (window) return cover(window, planeSize.value!);
    }
    return zoom(cover(point.box, planeSize.value!), planeSize.value!, 1 / 8);
  },
});

effect(() => {
  const window = approach.output.value;
  if (window) untracked(() => flyTo(window));
});

effect(() => {
  const { input, output } = fitted.outcome.value ?? {};
  if (!input) return;
  untracked(() =>
    follow(output ?? frame.value?.window ?? cover(PLAIN_WINDOW, input.size), input.isPartial),
  );
});

// Any view is better than none, while the window of a slow curve is sought.
effect(() => {
  if (fitted.isSlow.value && !frame.peek())
    untracked(() => follow(cover(PLAIN_WINDOW, planeSize.value!), true));
});

/** A curve that is slow even to draw would hold up the window of the others. */
function figureSources(): Source[] {
  const { input, output } = projection.outcome.value ?? {};
  if (input && output) return [asSource(input.system)];
  if (!areEntriesDrawn.value) return [];
  return activeCurves.value
    .filter(({ dimension, analysis }) => dimension === 2 && !analysis.error.value)
    .filter((curve) => !curve.analysis.isSlow.value || curve.hasPicture)
    .map((curve) => ({ ...curve.source.value!, text: curve.jointText }));
}

/** The engine fits the curves together, at unequal scales if they need them. */
async function wholeFigure(size: Pair, control: Partial<Control>): Promise<Box> {
  const searched = shownBox.output.value;
  if (searched?.some(([low, high]) => low !== high)) return cover(padded(searched), size);
  const [sources, points] = [figureSources(), framedPoints.value.map(({ box }) => box)];
  if (sources.length === 0) return cover(PLAIN_WINDOW, size);
  const [{ box, periodic, regions }, texts] = [sources[0].options, sources.map(({ text }) => text)];
  const engine = await engineOf(box ? "projection" : "fit");
  // Cutting a call short would cost the projection its worker.
  const options = {
    ...jointOptions(sources),
    ...(box ? { box, periodic, regions } : control),
    size,
  };
  const window = await engine.fit(texts, options);
  const withPoints = union([window, ...points]);
  if (String(window) === String(withPoints)) return window;
  return hasEqualScales({ window, size }) ? cover(padded(withPoints), size) : padded(withPoints);
}

function follow(window: Box, isPartial: boolean): void {
  const [shown, isAsked] = [frame.value, isFitAsked];
  isFitAsked = isPartial && (isAsked || !shown);
  if (!shown) show(window);
  else if (isAsked) flyTo(window);
  else if (isComfortable(shown.window, window)) stopMoving?.();
  else flyTo(window, FOLLOW_DELAY_MS);
}

/** The scales are those of this window. */
function show(window: Box): void {
  batch(() => {
    savedWindow.value = window;
    isStretched.value = !!planeSize.value && !hasEqualScales({ window, size: planeSize.value });
  });
}

function isComfortable(shown: Box, wanted: Box): boolean {
  const ratios = [
    widthRatio(union([shown, wanted]), shown),
    widthRatio(union([shown, wanted]).toReversed(), shown.toReversed()),
  ];
  const distortion = Math.abs(Math.log(aspectRatio(shown) / aspectRatio(wanted)));
  // A circle must not stay an ellipse, but a stretched view need only be near its fit.
  const isEqual = hasEqualScales({ window: wanted, size: planeSize.value! });
  const hasScales = distortion < (isEqual ? 1e-2 : Math.LN2);
  return hasScales && Math.max(...ratios) < TOO_NARROW && widthRatio(shown, wanted) < TOO_WIDE;
}

function moveByHand(next: (window: Box, size: Pair) => Box): void {
  const shown = frame.value;
  if (!shown) return;
  stopMoving?.();
  batch(() => {
    isFollowing.value = false;
    savedWindow.value = next(shown.window, shown.size);
  });
}

function flyTo(to: Box, delay = 0): void {
  stopMoving?.();
  if (!frame.value) return;
  const from = frame.value.window;
  const doublings = Math.abs(Math.log2(widthRatio(from, to)));
  const isAnimated = Number.isFinite(doublings) && !matchMedia("(prefers-reduced-motion)").matches;
  const duration = isAnimated
    ? Math.min(FLIGHT_MS.least + FLIGHT_MS.perDoubling * doublings, FLIGHT_MS.most)
    : 1;
  const start = performance.now() + delay;
  let last = savedWindow.value;
  const step = (now: number) => {
    const time = (now - start) / duration;
    // Another page may have been opened meanwhile.
    if (savedWindow.value !== last) return stopMoving?.();
    if (time > 0) show((last = time < 1 ? between(from, to, time * time * (3 - 2 * time)) : to));
    if (time < 1) request = requestAnimationFrame(step);
    else stopMoving?.();
  };
  let request = requestAnimationFrame(step);
  isMoving.value = true;
  stopMoving = () => {
    cancelAnimationFrame(request);
    isMoving.value = false;
  };
}
