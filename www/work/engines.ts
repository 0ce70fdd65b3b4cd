// The workers. Each kind of work has its own, so that slow work holds up no other, and so that
// cancelling it, which ends the worker, loses no other analysis.
import { type AsyncEngine, load } from "truecurve/worker";

/** How many curves use each of the workers for curves. */
const tenants = [0, 0, 0, 0, 0, 0];

export type Lane =
  "text" | "grid" | "points" | "hull" | "bisecant" | "projection" | "gallery" | `curve ${number}`;

const engines = new Map<Lane, Promise<AsyncEngine>>();

export function engineOf(lane: Lane): Promise<AsyncEngine> {
  if (!engines.has(lane)) engines.set(lane, load());
  return engines.get(lane)!;
}

/** The least crowded lane for a curve, and the way to give it up. */
export function claimLane(): [lane: Lane, release: () => void] {
  const index = tenants.indexOf(Math.min(...tenants));
  tenants[index]++;
  return [`curve ${index}`, () => tenants[index]--];
}
