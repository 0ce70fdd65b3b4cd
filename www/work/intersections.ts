// Where the curves in the plane meet. Every pair gets its points, or the reason why it has none.
import { computed } from "@preact/signals";
import type { Intersection, Solution, TruecurveError } from "truecurve";
import { messageOf } from "#shared";
import { state, tab } from "../document/store.js";
import { type CurveWork, jointOptions } from "./curve.js";
import { curves, isInSpace, shownCurves } from "./curves.js";
import { engineOf } from "./engines.js";
import { pointDigits } from "./frame.js";
import { type System, solve } from "./solutions.js";
import { type Control, Task } from "./task.js";

/** Two curves, by their places in the list. */
interface Pairing {
  pair: [number, number];
  system: System;
  /** Two equations are solved as a system, which gives multiplicities and exact values too. */
  isSystem: boolean;
  /** Why they are not intersected. */
  problem?: string;
}

export interface Meeting extends Pairing {
  /** The common points that are on no shared arc. */
  solutions: (Solution & { crosses?: boolean })[];
  overlaps?: Intersection["overlaps"];
}

export const planeCurves = computed(() =>
  tab.value === "curves" && !isInSpace.value ? shownCurves.value : [],
);

/** Canonical texts are in x and y, as they are drawn, whatever letters were typed. */
export function togetherOf(chosen: CurveWork[]): System {
  const { parameters } = jointOptions(chosen.map((curve) => curve.source.value!));
  return {
    equations: chosen.map(({ reading }) => reading.output.value!.text),
    options: { parameters },
  };
}

export const intersections = new Task({
  input() {
    const chosen = state.value.intersections ? planeCurves.value : [];
    // A curve's first analysis is waited for, unless it is slow.
    const ready = chosen.filter(({ analysis }) => analysis.outcome.value ?? analysis.isSlow.value);
    const pairs = ready.flatMap((second, index) =>
      ready.slice(0, index).map((first) => pairingOf([first, second])),
    );
    return pairs.length > 0 ? { pairs, digits: pointDigits.value } : undefined;
  },
  async work({ pairs, digits }, control): Promise<Meeting[]> {
    const meetings = [];
    for (const pairing of pairs) {
      try {
        meetings.push(await meet(pairing, digits, control));
      } catch (error) {
        control.signal.throwIfAborted();
        meetings.push({ ...pairing, solutions: [], problem: messageOf(error) });
      }
    }
    return meetings;
  },
});

export async function meet(pairing: Pairing, digits: number, control?: Control): Promise<Meeting> {
  const { system, isSystem, problem } = pairing;
  if (problem) return { ...pairing, solutions: [] };
  try {
    if (isSystem) return { ...pairing, solutions: await solve(system, digits, control) };
  } catch (error) {
    const { code } = error as TruecurveError;
    if (code !== "infinite-solutions" && code !== "unsupported") throw error;
  }
  const [first, second] = system.equations;
  const options = { ...system.options, ...control, digits };
  const { points, overlaps } = await (await engineOf("points")).intersect(first, second, options);
  return { ...pairing, solutions: points, overlaps };
}

function pairingOf(both: CurveWork[]): Pairing {
  const pair = both.map((curve) => curves.value.indexOf(curve)) as [number, number];
  const isEquation = ({ reading, isRegion }: CurveWork) =>
    reading.output.value?.kind === "implicit" && !isRegion;
  const lacking = both.findIndex((curve) => !curve.topology);
  const problem = lacking < 0 ? undefined : `curve ${pair[lacking] + 1} has no proved topology`;
  return { pair, system: togetherOf(both), isSystem: both.every(isEquation), problem };
}
