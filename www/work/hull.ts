// The convex hull: of the curves in the plane that have one; in space, of all or the selected one.
import { computed } from "@preact/signals";
import type { Hull2, Hull3, HullDrawing } from "truecurve";
import type { Frame } from "../exact/windows.js";
import { state, tab } from "../document/store.js";
import { type Source, isSame, jointOptions } from "./curve.js";
import { isInSpace, selectedCurve, shownCurves } from "./curves.js";
import { engineOf } from "./engines.js";
import { pictureFrame } from "./frame.js";
import { Task } from "./task.js";

export interface HullShape {
  texts: string[];
  options: Source["options"];
  /** Those of the texts that may be left out, if they have no hull. */
  implicit: string[];
}

/** The errors of an implicit curve that is unbounded, not algebraic, or empty. */
const NO_HULL: unknown[] = ["unbounded", "unsupported", "invalid"];

/** For each hull, the texts that it leaves out. */
export const leftOut = new WeakMap<Hull2 | Hull3, string[]>();

/** The curves that the hull would be taken of. */
export const hullCurves = computed(() => {
  if (tab.value !== "curves") return [];
  const isAlone = isInSpace.value && !state.value.together;
  return shownCurves.value.filter((curve) => !isAlone || curve === selectedCurve.value);
});

export const hull = new Task({
  input(): HullShape | undefined {
    const curves = state.value.hull ? hullCurves.value : [];
    if (curves.length === 0) return undefined;
    const sources = curves.map((curve) => curve.source.value!);
    const texts = curves.map((curve) => curve.jointText);
    const implicit = texts.filter((_, at) => curves[at].reading.output.value?.kind === "implicit");
    return { texts, options: jointOptions(sources), implicit };
  },
  async work({ texts, options, implicit }, control) {
    const engine = await engineOf("hull");
    const omitted: string[] = [];
    for (const text of texts.length > 1 ? implicit : []) {
      await engine
        .locateInHull(text, [0, 0], { ...options, ...control })
        .catch((error: unknown) => {
          if (!NO_HULL.includes((error as { code?: string }).code)) throw error;
          omitted.push(text);
        });
    }
    const kept = texts.filter((text) => !omitted.includes(text));
    const result = await engine.convexHull(kept.length > 0 ? kept : texts, {
      ...options,
      ...control,
    });
    leftOut.set(result, omitted);
    return result;
  },
});

export const hullPicture = new Task<{ shape: HullShape; frame: Frame }, HullDrawing>({
  input() {
    const [{ input, output } = {}, frame] = [hull.outcome.value, pictureFrame.value];
    if (!input || output?.dimension !== 2 || !frame || hull.isSlow.value) return undefined;
    const texts = input.texts.filter((text) => !leftOut.get(output)?.includes(text));
    return { shape: { ...input, texts }, frame };
  },
  work: async ({ shape: { texts, options }, frame }, control) =>
    (await engineOf("hull")).drawHull(texts, { ...options, ...control, ...frame, units: "pixels" }),
  isWorthFinishing: (running, next) => isSame(running.shape, next.shape),
});
