// Moves the camera of the space view.
import { computed } from "@preact/signals";
import type { Steering } from "#shared";
import type { Orbit } from "../document/state.js";
import { savedOrbit } from "../document/store.js";
import type { NamedPoint } from "../work/points.js";

export const HOME: Orbit = { azimuth: 35, elevation: 24, distance: 1 };
const DEGREES_PER_PX = 0.4;
const MAX_ELEVATION = 89.9;
/** The curve is drawn once, for the whole box, and would show its corners from closer by. */
const DISTANCES = { least: 0.05, visiting: 0.3, most: 8 };

export const orbit = computed(() => savedOrbit.value ?? HOME);

export const steering: Steering = {
  pan([right, down]) {
    const { azimuth, elevation } = orbit.value;
    move({
      azimuth: (azimuth - right * DEGREES_PER_PX) % 360,
      elevation: clamp(elevation + down * DEGREES_PER_PX, -MAX_ELEVATION, MAX_ELEVATION),
    });
  },
  zoom: (factor) =>
    move({ distance: clamp(orbit.value.distance / factor, DISTANCES.least, DISTANCES.most) }),
  reset: () => (savedOrbit.value = undefined),
};

export function circleAround({ spot }: NamedPoint): void {
  move({ target: spot.near.slice(0, 3), distance: DISTANCES.visiting });
}

/** The unit vector from the figure to the eye. */
export function directionOf({ azimuth, elevation }: Orbit): [number, number, number] {
  const [around, up] = [azimuth, elevation].map((degrees) => (degrees * Math.PI) / 180);
  return [Math.cos(around) * Math.cos(up), Math.sin(around) * Math.cos(up), Math.sin(up)];
}

function move(change: Partial<Orbit>): void {
  savedOrbit.value = { ...orbit.value, ...change };
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}
