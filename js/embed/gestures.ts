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

/** `ownsWheel` says whether a plain wheel zooms now. If not, it scrolls the page. */
export function steer(element: HTMLElement, steering: Steering, ownsWheel = () => true): void {
  const positionOf = (event: MouseEvent): Pair => {
    const { left, top } = element.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  followPointers(element, steering, positionOf);
  followKeys(element, steering);
  const onWheel = (event: WheelEvent) => {
    // A pinch on a touchpad comes as a wheel with the control key.
    if (!event.ctrlKey && !event.metaKey && !ownsWheel()) return;
    take(event);
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : WHEEL_PX_PER_LINE);
    const doublings = Math.max(-2, Math.min(2, -pixels / WHEEL_PX_PER_DOUBLING));
    steering.zoom(2 ** doublings, positionOf(event));
  };
  element.addEventListener("wheel", onWheel, { passive: false });
  element.addEventListener("dblclick", (event) => {
    take(event);
    steering.zoom(ZOOM_STEP, positionOf(event));
  });
}

/** Keeps an event from the browser, and from a host that would turn its page or edit its cell. */
function take(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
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
    take(event);
    action();
  });
}

/**
 * Tells whether the reader has taken up a figure: by a click, a tap or the Tab key, and until the
 * mouse or the focus leaves it, or Escape is pressed.
 */
export function watchEngagement(element: HTMLElement): () => boolean {
  let isEngaged = false;
  const set = (value: boolean) => {
    isEngaged = value;
    element.style.boxShadow = value ? "0 0 0 1px #8886" : "";
  };
  for (const type of ["focus", "mousedown"]) element.addEventListener(type, () => set(true));
  element.addEventListener("blur", () => set(false));
  element.addEventListener("mouseleave", ({ relatedTarget }) => {
    if (!element.parentNode?.contains(relatedTarget as Node | null)) set(false);
  });
  element.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !isEngaged) return;
    take(event);
    set(false);
  });
  return () => isEngaged;
}
