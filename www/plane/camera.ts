// Moves the window: by hand, to fit the figure, and to the scale of one point.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { Box } from "truecurve";
import { type Pair, pan, zoom } from "truecurve/view";
import type { Steering } from "#shared";
import { between, closeUp, cover, padded, union, widthRatio } from "../exact/windows.js";
import { MAX_DIGITS } from "../document/state.js";
import { isFollowing, savedWindow } from "../document/store.js";
import type { Source } from "../work/curve.js";
import { activeCurves, curves } from "../work/curves.js";
import { type Lane, engineOf } from "../work/engines.js";
import { frame, planeSize } from "../work/frame.js";
import { type NamedPoint, markedPoints } from "../work/points.js";
import { asSource, projection } from "../work/projection.js";
import { intersections, solutions } from "../work/solutions.js";
import { Task } from "../work/task.js";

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

const isSettled = computed(() => {
  const tasks = [
    ...curves.value.flatMap(({ reading, analysis }) => [reading, analysis]),
    intersections,
    solutions,
    projection,
  ];
  return curves.value.length > 0 && tasks.every((task) => !task.isBusy.value);
});

const fitted = new Task({
  input() {
    const size = planeSize.value;
    if (!isFollowing.value || !size) return undefined;
    // A first view is better than none while a slow curve is still at work.
    if (!isSettled.value && !curves.value.some(({ analysis }) => analysis.isSlow.value))
      return undefined;
    const sources = figureSources().map(({ source }) => source);
    return {
      sources,
      points: markedPoints.value.map(({ spot }) => spot.near),
      size,
      asked: fitsAsked.value,
      isPartial: !isSettled.value,
    };
  },
  work: ({ size }) => wholeFigure(size),
});

const approach = new Task({
  input: () => visited.value?.count,
  async work(_, { signal }) {
    const { point } = visited.value!;
    const whole = await wholeFigure(planeSize.value!);
    for (let digits = 20; point.refine && digits <= MAX_DIGITS; digits *= 2) {
      const { boxes, index } = await point.refine(digits);
      signal.throwIfAborted();
      const window = closeUp(boxes, index, whole);
      if (window) return window;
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
  if (input) untracked(() => follow(output ?? savedWindow.value ?? PLAIN_WINDOW, input.isPartial));
});

/** What there is to fit by now, each with the worker that has analysed it. */
function figureSources(): { source: Source; lane: Lane }[] {
  const { input, output } = projection.outcome.value ?? {};
  if (input && output) return [{ source: asSource(input.system), lane: "projection" }];
  return activeCurves.value
    .filter(
      ({ dimension, analysis, topology }) =>
        dimension === 2 && !analysis.isBusy.value && topology?.components !== 0,
    )
    .map(({ source, lane }) => ({ source: source.value!, lane }));
}

async function wholeFigure(size: Pair): Promise<Box> {
  const points = markedPoints.value.map(({ box }) => box);
  const windows = await Promise.all(
    figureSources().map(async ({ source: { text, options }, lane }) =>
      (await engineOf(lane)).fit(text, { ...options, size }),
    ),
  );
  if (windows.length === 0) return PLAIN_WINDOW;
  const [ofCurves, withPoints] = [union(windows), union([...windows, ...points])];
  return String(ofCurves) === String(withPoints) ? ofCurves : padded(withPoints);
}

function follow(window: Box, isPartial: boolean): void {
  const [shown, isAsked] = [frame.value, isFitAsked];
  isFitAsked = isPartial && (isAsked || !shown);
  if (!shown) savedWindow.value = window;
  else if (isAsked) flyTo(window);
  else if (isPartial || isComfortable(shown.window, cover(window, shown.size))) stopMoving?.();
  else flyTo(window, FOLLOW_DELAY_MS);
}

function isComfortable(shown: Box, wanted: Box): boolean {
  const ratios = [
    widthRatio(union([shown, wanted]), shown),
    widthRatio(union([shown, wanted]).toReversed(), shown.toReversed()),
  ];
  return Math.max(...ratios) < TOO_NARROW && widthRatio(shown, wanted) < TOO_WIDE;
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

function flyTo(target: Box, delay = 0): void {
  stopMoving?.();
  if (!frame.value) return;
  const { window: from, size } = frame.value;
  const to = cover(target, size);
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
    if (time > 0)
      savedWindow.value = last = time < 1 ? between(from, to, time * time * (3 - 2 * time)) : to;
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
