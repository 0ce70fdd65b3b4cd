const ZOOM_STEP = 2;
const KEY_PAN_PX = 40;
const WHEEL_PX_PER_DOUBLING = 300;
const WHEEL_PX_PER_LINE = 30;
function steer(element, steering, ownsWheel = () => true) {
  const positionOf = (event) => {
    const { left, top } = element.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  followPointers(element, steering, positionOf);
  followKeys(element, steering);
  const onWheel = (event) => {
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
function take(event) {
  event.preventDefault();
  event.stopPropagation();
}
function followPointers(element, steering, positionOf) {
  const pointers = /* @__PURE__ */ new Map();
  element.style.touchAction = "pan-y";
  element.addEventListener("focus", () => element.style.touchAction = "none");
  element.addEventListener("blur", () => element.style.touchAction = "pan-y");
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
    const apart = ([x, y]) => Math.max(1, Math.hypot(x - other[0], y - other[1]));
    steering.zoom(apart(to) / apart(from), [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2]);
  });
  for (const end of ["pointerup", "pointercancel"]) {
    element.addEventListener(end, (event) => pointers.delete(event.pointerId));
  }
}
function followKeys(element, steering) {
  const actions = {
    ArrowLeft: () => steering.pan([KEY_PAN_PX, 0]),
    ArrowRight: () => steering.pan([-KEY_PAN_PX, 0]),
    ArrowUp: () => steering.pan([0, KEY_PAN_PX]),
    ArrowDown: () => steering.pan([0, -KEY_PAN_PX]),
    "+": () => steering.zoom(ZOOM_STEP),
    "=": () => steering.zoom(ZOOM_STEP),
    "-": () => steering.zoom(1 / ZOOM_STEP),
    "0": () => steering.reset()
  };
  element.tabIndex = 0;
  element.addEventListener("keydown", (event) => {
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    take(event);
    action();
  });
}
function watchEngagement(element) {
  let isEngaged = false;
  const set = (value) => {
    isEngaged = value;
    element.style.boxShadow = value ? "0 0 0 1px #8886" : "";
  };
  for (const type of ["focus", "mousedown"]) element.addEventListener(type, () => set(true));
  element.addEventListener("blur", () => set(false));
  element.addEventListener("mouseleave", ({ relatedTarget }) => {
    if (!element.parentNode?.contains(relatedTarget)) set(false);
  });
  element.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !isEngaged) return;
    take(event);
    set(false);
  });
  return () => isEngaged;
}
export {
  ZOOM_STEP,
  steer,
  watchEngagement
};
