// Mouse, touch and keyboard, reduced to pans and zooms in the element's own pixels.
import type { Pair } from "../view.js";

export interface Steering {
  pan(by: Pair): void;
  zoom(factor: number, around?: Pair): void;
  reset(): void;
}

export const ZOOM_STEP = 2;
const KEY_PAN_PX = 40;
const WHEEL_PX_PER_DOUBLING = 300;
const WHEEL_PX_PER_LINE = 30;
/** A wheel that scrolled the page this recently goes on scrolling it, even over a figure. */
const SCROLL_MEMORY_MS = 600;

let lastScroll = -Infinity;

function noteScroll(event: WheelEvent): void {
  if (!event.defaultPrevented) lastScroll = event.timeStamp;
}

export function steer(element: HTMLElement, steering: Steering): void {
  const positionOf = (event: MouseEvent): Pair => {
    const { left, top } = element.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  followPointers(element, steering, positionOf);
  followKeys(element, steering);
  element.ownerDocument.addEventListener("wheel", noteScroll, { passive: true });
  const onWheel = (event: WheelEvent) => {
    if (!event.ctrlKey && event.timeStamp - lastScroll < SCROLL_MEMORY_MS) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : WHEEL_PX_PER_LINE);
    const doublings = Math.max(-2, Math.min(2, -pixels / WHEEL_PX_PER_DOUBLING));
    steering.zoom(2 ** doublings, positionOf(event));
  };
  element.addEventListener("wheel", onWheel, { passive: false });
  element.addEventListener("dblclick", (event) => steering.zoom(ZOOM_STEP, positionOf(event)));
}

function followPointers(
  element: HTMLElement,
  steering: Steering,
  positionOf: (event: MouseEvent) => Pair,
) {
  const pointers = new Map<number, Pair>();
  // Until a figure is tapped, a finger that moves up or down scrolls the page.
  element.style.touchAction = "pan-y";
  element.addEventListener("focus", () => (element.style.touchAction = "none"));
  element.addEventListener("blur", () => (element.style.touchAction = "pan-y"));
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, positionOf(event));
  });
  element.addEventListener("pointermove", (event) => {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    const to = positionOf(event);
    pointers.set(event.pointerId, to);
    const other = [...pointers.values()].find((position) => position !== to);
    steering.pan([(to[0] - from[0]) / pointers.size, (to[1] - from[1]) / pointers.size]);
    if (!other) return;
    const apart = ([x, y]: Pair) => Math.max(1, Math.hypot(x - other[0], y - other[1]));
    steering.zoom(apart(to) / apart(from), [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2]);
  });
  for (const end of ["pointerup", "pointercancel"] as const) {
    element.addEventListener(end, (event) => pointers.delete(event.pointerId));
  }
}

function followKeys(element: HTMLElement, steering: Steering): void {
  const actions: Record<string, (() => void) | undefined> = {
    ArrowLeft: () => steering.pan([KEY_PAN_PX, 0]),
    ArrowRight: () => steering.pan([-KEY_PAN_PX, 0]),
    ArrowUp: () => steering.pan([0, KEY_PAN_PX]),
    ArrowDown: () => steering.pan([0, -KEY_PAN_PX]),
    "+": () => steering.zoom(ZOOM_STEP),
    "=": () => steering.zoom(ZOOM_STEP),
    "-": () => steering.zoom(1 / ZOOM_STEP),
    "0": () => steering.reset(),
  };
  element.tabIndex = 0;
  element.addEventListener("keydown", (event) => {
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
}
