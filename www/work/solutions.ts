// The solutions of the system.
import { state, tab } from "../document/store.js";
import { type CurveWork, type Source, jointOptions } from "./curve.js";
import { activeCurves, hasSlip } from "./curves.js";
import { engineOf } from "./engines.js";
import { pointDigits } from "./frame.js";
import { type Control, Task } from "./task.js";

export interface System {
  equations: string[];
  options: Source["options"] & { where?: string[]; complex?: boolean };
}

export async function solve({ equations, options }: System, digits: number, control?: Control) {
  return (await engineOf("points")).solve(equations, { ...options, ...control, digits });
}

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

function systemOf(chosen: CurveWork[]): System {
  return {
    equations: chosen.map(textOf),
    options: jointOptions(chosen.map((curve) => curve.source.value!)),
  };
}
