// Topologies, put into words for figures and for the web app.
import type { Reading, Topology, Vertex } from "./types/index.js";

/** Whether it is an inequality, of which the topology is that of the boundary. */
export function isRegion({ kind, text }: Reading): boolean {
  return kind === "implicit" && !text.includes(" = ");
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : noun.endsWith("ch") ? "es" : "s"}`;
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

export function coordinateName(axis: number, dimension: number): string {
  return dimension <= 3 ? "xyz"[axis] : `x${axis + 1}`;
}
