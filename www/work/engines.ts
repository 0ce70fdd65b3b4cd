// The workers. Each kind of work has its own, so that slow work holds up no other, and so that
// cancelling it, which ends the worker, loses no other analysis.
import { type AsyncEngine, load } from "truecurve/worker";

/** How many curves use each pair of workers for curves. */
const tenants = [0, 0, 0, 0, 0, 0];

export type Lane =
  | "text"
  | "grid"
  | "points"
  | "window"
  | "hull"
  | "faces"
  | "file"
  | "bisecant"
  | "projection"
  | "gallery"
  | "fit"
  | `${"picture" | "topology"} ${number}`;

const engines = new Map<Lane, Promise<AsyncEngine>>();

export function engineOf(lane: Lane): Promise<AsyncEngine> {
  if (!engines.has(lane)) engines.set(lane, load());
  return engines.get(lane)!;
}

/** The least crowded lanes for a curve. Its picture never queues behind its topology. */
export function claimLanes(): { picture: Lane; topology: Lane; release: () => void } {
  const index = tenants.indexOf(Math.min(...tenants));
  tenants[index]++;
  return {
    picture: `picture ${index}`,
    topology: `topology ${index}`,
    release: () => tenants[index]--,
  };
}
