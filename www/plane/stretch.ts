// The gestures that stretch one axis: a drag or an arrow key, with Shift or while the button is on.
import { signal } from "@preact/signals";
import type { Pair } from "truecurve/view";
import { anchorOf, stretch } from "./camera.js";

/** A drag chooses its axis once it has gone this far. */
const DECISIVE_PX = 6;
const DRAG_PX_PER_DOUBLING = 120;
const KEY_FACTOR = Math.SQRT2;
const KEYS: Record<string, [axis: number, factor: number] | undefined> = {
  ArrowRight: [0, KEY_FACTOR],
  ArrowLeft: [0, 1 / KEY_FACTOR],
  ArrowUp: [1, KEY_FACTOR],
  ArrowDown: [1, 1 / KEY_FACTOR],
};

/** The button stands in for Shift, which a finger cannot hold. */
export const isStretching = signal(false);

/** Call it before `steer`, from which it keeps the events that it takes. */
export function followStretches(canvas: HTMLElement): void {
  const isMeant = (event: KeyboardEvent | PointerEvent) => event.shiftKey || isStretching.value;
  let drag: { id: number; last: Pair; outward: number[]; axis?: number } | undefined;
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !isMeant(event)) return;
    event.stopImmediatePropagation();
    canvas.setPointerCapture(event.pointerId);
    const last: Pair = [event.offsetX, event.offsetY];
    const anchor = anchorOf();
    // From the anchor itself, right and up are outward.
    const outward = last.map((at, axis) =>
      Math.abs(at - anchor[axis]) > DECISIVE_PX ? Math.sign(at - anchor[axis]) : 1 - 2 * axis,
    );
    drag = { id: event.pointerId, last, outward };
  });
  canvas.addEventListener("pointermove", ({ pointerId, offsetX, offsetY }) => {
    if (drag?.id !== pointerId) return;
    const moved = [offsetX - drag.last[0], offsetY - drag.last[1]];
    if (drag.axis === undefined && Math.hypot(...moved) < DECISIVE_PX) return;
    const axis = (drag.axis ??= Math.abs(moved[0]) >= Math.abs(moved[1]) ? 0 : 1);
    stretch(axis, 2 ** ((drag.outward[axis] * moved[axis]) / DRAG_PX_PER_DOUBLING));
    drag.last = [offsetX, offsetY];
  });
  canvas.addEventListener("lostpointercapture", ({ pointerId }) => {
    if (drag?.id === pointerId) drag = undefined;
  });
  canvas.addEventListener("keydown", (event) => {
    const step = KEYS[event.key];
    if (!step || !isMeant(event) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    stretch(...step);
  });
}
