import type { Reading, Topology, Vertex } from "./types/index.js";
/** Whether it is an inequality, of which the topology is that of the boundary. */
export declare function isRegion({ kind, text }: Reading): boolean;
export declare function count(amount: number, noun: string): string;
/** Such as "2 components, 1 node, 1 isolated point". */
export declare function summaryOf(topology: Topology, isRegion?: boolean): string;
/** Such as ["2 nodes", "1 cusp"], the most frequent first. */
export declare function tally(names: string[]): string[];
export declare function nameOf({ kind, name, axes, point, mayBeSmooth }: Vertex): string;
export declare function coordinateName(axis: number, dimension: number): string;
