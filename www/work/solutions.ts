// Where implicit curves meet, and the solutions of the system.
import { computed } from "@preact/signals";
import type { Solution } from "truecurve";
import { state, tab } from "../document/store.js";
import { type CurveWork, type Source, jointOptions } from "./curve.js";
import { activeCurves, curves, hasSlip, isInSpace } from "./curves.js";
import { engineOf } from "./engines.js";
import { pointDigits } from "./frame.js";
import { type Control, Task } from "./task.js";

export interface System {
  equations: string[];
  options: Source["options"] & { where?: string[]; complex?: boolean };
}

/** Two curves, by their places in the list, and the points they share or why there is no list. */
export interface Meeting {
  pair: [number, number];
  system: System;
  solutions: Solution[];
  problem?: string;
}

export async function solve({ equations, options }: System, digits: number, control?: Control) {
  return (await engineOf("points")).solve(equations, { ...options, ...control, digits });
}

/** The curves whose intersections can be found. */
export const equationCurves = computed(() => {
  const isEquation = (curve: CurveWork) =>
    curve.reading.output.value?.kind === "implicit" && !curve.isRegion && curve.topology;
  return tab.value === "curves" && !isInSpace.value ? activeCurves.value.filter(isEquation) : [];
});

export const intersections = new Task({
  input() {
    const chosen = state.value.intersections ? equationCurves.value : [];
    const pairs = chosen.flatMap((second, index) =>
      chosen.slice(0, index).map((first) => ({
        pair: [first, second].map((curve) => curves.value.indexOf(curve)) as [number, number],
        system: meetingOf([first, second]),
      })),
    );
    return pairs.length > 0 ? { pairs, digits: pointDigits.value } : undefined;
  },
  async work({ pairs, digits }, control): Promise<Meeting[]> {
    const meetings = [];
    for (const { pair, system } of pairs) {
      try {
        meetings.push({ pair, system, solutions: await solve(system, digits, control) });
      } catch (error) {
        control.signal.throwIfAborted();
        meetings.push({ pair, system, solutions: [], problem: (error as Error).message });
      }
    }
    return meetings;
  },
});

export const solutions = new Task({
  input() {
    if (tab.value !== "solve") return undefined;
    const equations = activeCurves.value.filter((curve) => !curve.isRegion);
    if (hasSlip.value || equations.length < 2) return undefined;
    const where = activeCurves.value.filter((curve) => curve.isRegion).map(textOf);
    const options = {
      ...systemOf(activeCurves.value).options,
      where,
      complex: state.value.complex && where.length === 0,
    };
    return { system: { equations: equations.map(textOf), options }, digits: pointDigits.value };
  },
  work: ({ system, digits }, control) => solve(system, digits, control),
});

function textOf(curve: CurveWork): string {
  return curve.source.value!.text;
}

/** Canonical texts are in x and y, as they are drawn, whatever letters were typed. */
function meetingOf(pair: CurveWork[]): System {
  const { parameters } = jointOptions(pair.map((curve) => curve.source.value!));
  return {
    equations: pair.map(({ reading }) => reading.output.value!.text),
    options: { parameters },
  };
}

function systemOf(chosen: CurveWork[]): System {
  return {
    equations: chosen.map(textOf),
    options: jointOptions(chosen.map((curve) => curve.source.value!)),
  };
}
