// The workers. Each kind of work has its own, so that slow work holds up no other, and so that
// cancelling it, which ends the worker, loses no other analysis.
import { type AsyncEngine, load } from "truecurve/worker";

const CURVE_LANES = 6;

export type Lane =
  "text" | "grid" | "points" | "hull" | "bisecant" | "projection" | "gallery" | `curve ${number}`;

const engines = new Map<Lane, Promise<AsyncEngine>>();

export function engineOf(lane: Lane): Promise<AsyncEngine> {
  if (!engines.has(lane)) engines.set(lane, load());
  return engines.get(lane)!;
}

export function laneOfEntry(id: number): Lane {
  return `curve ${id % CURVE_LANES}`;
}
