// Results, put into words.
import type { Topology, TruecurveError, Vertex } from "truecurve";
import { roughly } from "../exact/numerals.js";

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : noun.endsWith("ch") ? "es" : "s"}`;
}

export function capitalized(text: string): string {
  // A message may begin with a letter of the user's, such as the variable "a" or "x".
  return /^([a-z]{2}|a [a-z]{2})/.test(text) ? text[0].toUpperCase() + text.slice(1) : text;
}

/** The engine's message, with its advice put in the app's terms. */
export function explanationOf(error: Error): string {
  const isUnbounded = (error as TruecurveError).code === "unbounded";
  const advice = "; write a range after it, as in (t, t^2), -1 <= t <= 1";
  return capitalized(isUnbounded ? error.message.split(";")[0] + advice : error.message);
}

/** Such as "2 components, 1 node, 1 isolated point". */
export function summaryOf(topology: Topology, isRegion = false): string {
  if (topology.components === 0) return isRegion ? "No boundary, proved" : "No real points, proved";
  const names = topology.vertices.filter(({ kind }) => kind === "singular").map(nameOf);
  const isSmooth = names.length === 0 && !isRegion;
  const parts = [
    count(topology.components, isSmooth ? "smooth component" : "component"),
    ...tally(names),
  ];
  return `${isRegion ? "Boundary: " : ""}${parts.join(", ")}`;
}

/** Such as ["2 nodes", "1 cusp"], the most frequent first. */
export function tally(names: string[]): string[] {
  const amounts = new Map<string, number>();
  for (const name of names) amounts.set(name, (amounts.get(name) ?? 0) + 1);
  return [...amounts].sort((a, b) => b[1] - a[1]).map(([name, amount]) => count(amount, name));
}

export function nameOf({ kind, name, axes, point, mayBeSmooth }: Vertex): string {
  if (mayBeSmooth) return "possibly singular point";
  if (name) return /^[ADE]\d+$/.test(name) ? `${name} point` : name;
  if (kind === "end") return "end point";
  if (kind !== "extreme" || !axes) return `${kind} point`;
  if (point?.length === 2 && axes.length === 1)
    return `${axes[0] === 0 ? "vertical" : "horizontal"} tangent`;
  return `extreme in ${axes.map((axis) => coordinateName(axis, point!.length)).join(", ")}`;
}

/** The invariants and the parameters of a vertex. */
export function detailOf(
  { multiplicity, milnor, delta, parameters }: Vertex,
  parameter: string,
): string {
  const values = parameters?.map((value) => (value === "infinity" ? "∞" : roughly(value, 4)));
  const facts = [
    multiplicity && `multiplicity ${multiplicity}`,
    milnor && `μ = ${milnor}`,
    delta && `δ = ${delta}`,
    values?.length && `${parameter}\u00a0≈\u00a0${values.join(", ")}`,
  ];
  return facts.filter(Boolean).join(" · ");
}

/** What the topology says besides its points. */
export function factsOf(topology: Topology): string[] {
  const { faces, vertices, verticalLines, verticalAsymptotes, poles, proper } = topology;
  const ends = vertices.filter(({ kind }) => kind === "infinity").length;
  const facts = [
    faces && count(faces, "face"),
    ends > 0 ? `${count(ends, "end")} at infinity` : vertices.length > 0 && "bounded",
    verticalLines?.length && count(verticalLines.length, "vertical line"),
    verticalAsymptotes?.length && count(verticalAsymptotes.length, "vertical asymptote"),
    poles?.length && count(poles.length, "pole"),
    proper === false && "not proper",
  ];
  return facts.filter((fact) => typeof fact === "string");
}

export function coordinateName(axis: number, dimension: number): string {
  return dimension <= 3 ? "xyz"[axis] : `x${axis + 1}`;
}
