// The projection of the curve that the equations of the Project tab define.
import { computed } from "@preact/signals";
import type { Drawing, Projection, Regions } from "truecurve";
import type { Frame } from "../exact/windows.js";
import { type Color, type DocumentState, MAX_DIGITS } from "../document/state.js";
import { digits, state, tab } from "../document/store.js";
import { SPACE_SIZE, type Source, isSame, jointOptions } from "./curve.js";
import { activeCurves, hasSlip, isInSpace } from "./curves.js";
import { engineOf } from "./engines.js";
import { pictureFrame } from "./frame.js";
import { type Control, PAUSED, Task } from "./task.js";

export const PROJECTION_COLOR: Color = "blue";

export interface BoxedSystem {
  equations: string[];
  options: Source["options"] & { box: [string, string][] };
}

/** With a box among its options, the system is a curve like any other to the engine. */
export function asSource({ equations, options }: BoxedSystem): Source {
  return { text: equations.join("; "), options };
}

/** For a system of so many `equations`. */
export function boxOptions(
  { variables, regions }: DocumentState,
  equations: number,
): BoxedSystem["options"] {
  const angles = variables.slice(2).filter(({ isPeriodic }) => isPeriodic);
  return {
    variables: variables.map(({ name }) => name),
    box: variables.map(({ low, high }) => [low, high]),
    periodic: angles.length > 0 ? angles.map(({ name }) => name) : undefined,
    regions: (regions && equations + 2 === variables.length) || undefined,
  };
}

export function isSurface({ equations, options }: BoxedSystem): boolean {
  return equations.length + 2 === options.box.length;
}

/** One for each of the nodes, the cusps and the others, in that order. */
export function singularNames({ nodes, cusps, others = [] }: Projection): string[] {
  return [
    nodes.map(() => "node"),
    cusps.map(() => "cusp"),
    others.map(() => "singular point"),
  ].flat();
}

export async function project(
  system: BoxedSystem,
  digits: number,
  control?: Control,
): Promise<Projection> {
  const engine = await engineOf("projection");
  const options = { ...system.options, ...control, digits, classify: true };
  return isSurface(system)
    ? engine.silhouette(system.equations, options)
    : engine.project(system.equations, options);
}

/** The more solutions, the darker, as in the engine's figures. */
export function countOpacity(rank: number, ranks: number): number {
  return (0.6 * (rank + 1)) / (ranks + 1);
}

export const projection = new Task({
  input() {
    const sources = activeCurves.value.map((curve) => curve.source.value!);
    if (tab.value !== "project" || hasSlip.value || sources.length === 0) return undefined;

    const system = {
      equations: sources.map(({ text }) => text),
      options: { ...jointOptions(sources), ...boxOptions(state.value, sources.length) },
    };
    // Boxes to n digits leave fewer than n digits certain, since rounding needs a margin.
    return { system, digits: Math.min(digits.value + 3, MAX_DIGITS) };
  },
  work: async (
    { system, digits },
    control,
  ): Promise<{ shadow?: Projection; regions?: Regions }> => {
    if (!system.options.regions) return { shadow: await project(system, digits, control) };
    const engine = await engineOf("projection");
    return { regions: await engine.regions(system.equations, { ...system.options, ...control }) };
  },
  isWorthFinishing: (running, next) =>
    isSame(running.system, next.system) && running.digits <= next.digits,
});

export const projectionPicture = new Task<{ source: Source; frame: Frame }, Drawing>({
  input() {
    const [{ input, output } = {}, frame] = [projection.outcome.value, pictureFrame.value];
    if (!input || !output || !frame) return undefined;
    return projection.isSlow.value ? PAUSED : { source: asSource(input.system), frame };
  },
  work: async ({ source, frame }, control) =>
    (await engineOf("projection")).draw(source.text, {
      ...source.options,
      ...control,
      ...frame,
      units: "pixels",
    }),
  isWorthFinishing: (running, next) => isSame(running.source, next.source),
});

/** The curve itself, in the first three variables. */
export const systemInSpace = computed((): Source | undefined => {
  const { input, output } = projection.outcome.value ?? {};
  if (!input || !output || !isInSpace.value) return undefined;
  const { text, options } = asSource(input.system);
  return { text, options: { ...options, regions: undefined, inSpace: true } };
});

export const systemPicture = new Task<Source, Drawing>({
  input: () => (systemInSpace.value && projection.isSlow.value ? PAUSED : systemInSpace.value),
  work: async ({ text, options }, control) =>
    (await engineOf("projection")).draw(text, {
      ...options,
      ...control,
      size: SPACE_SIZE,
    }),
  isWorthFinishing: isSame,
});
