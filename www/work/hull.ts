// The convex hull: of all parametric curves in the plane, and of the selected one in space.
import { computed } from "@preact/signals";
import type { HullDrawing } from "truecurve";
import type { Frame } from "../exact/windows.js";
import { state, tab } from "../document/store.js";
import { type Source, isSame, jointOptions } from "./curve.js";
import { activeCurves, isInSpace, selectedCurve } from "./curves.js";
import { engineOf } from "./engines.js";
import { pictureFrame } from "./frame.js";
import { Task } from "./task.js";

export interface HullShape {
  texts: string[];
  options: Source["options"];
}

/** The curves that the hull would be taken of. */
export const hullCurves = computed(() => {
  if (tab.value !== "curves") return [];
  if (isInSpace.value) return activeCurves.value.filter((curve) => curve === selectedCurve.value);
  return activeCurves.value.filter(
    ({ reading: { output } }) =>
      output.value?.kind === "parametric" && output.value.dimension === 2,
  );
});

export const hull = new Task({
  input(): HullShape | undefined {
    const sources = state.value.hull ? hullCurves.value.map((curve) => curve.source.value!) : [];
    return sources.length > 0
      ? { texts: sources.map(({ text }) => text), options: jointOptions(sources) }
      : undefined;
  },
  work: async ({ texts, options }, control) =>
    (await engineOf("hull")).convexHull(texts, { ...options, ...control }),
});

export const hullPicture = new Task<{ shape: HullShape; frame: Frame }, HullDrawing>({
  input() {
    const [{ input, output } = {}, frame] = [hull.outcome.value, pictureFrame.value];
    if (!input || output?.dimension !== 2 || !frame || hull.isSlow.value) return undefined;
    return { shape: input, frame };
  },
  work: async ({ shape: { texts, options }, frame }, control) =>
    (await engineOf("hull")).drawHull(texts, { ...options, ...control, ...frame, units: "pixels" }),
  isWorthFinishing: (running, next) => isSame(running.shape, next.shape),
});
