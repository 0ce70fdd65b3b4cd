import { parseBlock } from "../block.js";
import { messageOf } from "../error.js";
import { pan, zoom } from "../view.js";
import { ZOOM_STEP, steer } from "./gestures.js";
const DEFAULT_TIMEOUT_MS = 2e4;
class LiveFigure {
  /** What to put in the page. */
  frame;
  #host;
  #picture;
  #buttons;
  #watcher = new IntersectionObserver(
    (entries) => {
      this.#isNear = entries[entries.length - 1].isIntersecting;
      void this.#draw();
    },
    { rootMargin: "200px" }
  );
  #block;
  /** The window that the block starts with, and the one that panning and zooming led to. */
  #home;
  #window;
  #svg = "";
  #control = new AbortController();
  #isNear = false;
  #isStale = false;
  #isDrawing = false;
  constructor(document, host) {
    this.#host = host;
    this.frame = styled(document, "div", "position:relative;max-width:100%");
    this.#picture = styled(
      document,
      "div",
      "cursor:grab;user-select:none;-webkit-user-select:none"
    );
    this.#picture.role = "group";
    this.#picture.ariaLabel = "Figure. Arrow keys pan, plus and minus zoom, and 0 resets.";
    this.#buttons = this.#makeButtons(document);
    steer(this.#picture, this);
  }
  /** Shows a block, once the frame is near the viewport. Any earlier work is dropped. */
  show(text, overrides, room) {
    this.stop();
    this.#home = this.#window = void 0;
    try {
      this.#block = parseBlock(text, overrides, room);
    } catch (error) {
      return this.#fail(error);
    }
    const [width, height] = this.#block.options.size;
    this.frame.style.width = `${width}px`;
    this.#picture.style.aspectRatio = `${width} / ${height}`;
    if (this.#picture.parentNode !== this.frame)
      this.frame.replaceChildren(this.#picture, this.#buttons);
    this.#host.onState?.("waiting");
    this.#isStale = true;
    this.#watcher.observe(this.frame);
  }
  /** Ends all work, until the next `show`. */
  stop() {
    this.#control.abort();
    this.#control = new AbortController();
    this.#watcher.disconnect();
    this.#isStale = this.#isNear = false;
  }
  pan(by) {
    this.#move((window, size) => pan(window, size, by));
  }
  zoom(factor, around) {
    this.#move((window, size) => zoom(window, size, factor, around));
  }
  reset() {
    this.#move(() => this.#home);
  }
  #move(next) {
    const { width, height } = this.#picture.getBoundingClientRect();
    if (!this.#window || width === 0) return;
    this.#window = next(this.#window, [width, height]);
    this.#isStale = true;
    void this.#draw();
  }
  /** One drawing runs at a time, and moves made meanwhile merge into the next. */
  async #draw() {
    if (this.#isDrawing) return;
    this.#isDrawing = true;
    while (this.#isStale && this.#isNear && this.#block) {
      this.#isStale = false;
      const { signal } = this.#control;
      try {
        await this.#drawOnce(this.#block, signal);
      } catch (error) {
        if (!signal.aborted) this.#fail(error);
      }
    }
    this.#isDrawing = false;
  }
  async #drawOnce({ curves, options }, signal) {
    const engine = await this.#host.engine();
    const shared = { timeoutMs: DEFAULT_TIMEOUT_MS, ...options, signal };
    if (!this.#window) {
      const home = await engine.fit(curves, shared);
      signal.throwIfAborted();
      this.#home = this.#window = home;
    }
    const scale = Math.min(1, this.frame.clientWidth / options.size[0] || 1);
    const size = options.size.map((side) => Math.ceil(side * scale));
    const svg = await engine.svg(curves, { ...shared, size, window: this.#window });
    signal.throwIfAborted();
    const element = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    element.style.cssText = "display:block;width:100%;height:auto;pointer-events:none";
    this.#svg = svg;
    this.#picture.replaceChildren(element);
    this.#host.onState?.("drawn");
  }
  #fail(error) {
    const look = "padding:.5em .75em;border-left:3px solid #e0483f;background:#e0483f1a;overflow-wrap:anywhere";
    const notice = styled(this.frame.ownerDocument, "div", look);
    notice.className = "truecurve-error";
    notice.role = "alert";
    notice.textContent = `truecurve: ${messageOf(error)}`;
    this.#block = void 0;
    this.#picture.replaceChildren();
    this.frame.replaceChildren(notice);
    this.#host.onState?.("error");
  }
  #makeButtons(document) {
    const row = styled(
      document,
      "div",
      "position:absolute;left:6px;top:6px;display:flex;gap:4px;opacity:0"
    );
    const add = (symbol, name, action) => {
      const box = "min-width:28px;height:28px;padding:0 6px;margin:0;border:1px solid #8886;border-radius:6px";
      const button = styled(
        document,
        "button",
        `${box};background:Canvas;color:CanvasText;font:14px sans-serif;cursor:pointer`
      );
      Object.assign(button, { type: "button", textContent: symbol, title: name, ariaLabel: name });
      button.addEventListener("click", action);
      row.append(button);
    };
    add("+", "Zoom in", () => this.zoom(ZOOM_STEP));
    add("\u2212", "Zoom out", () => this.zoom(1 / ZOOM_STEP));
    add("\u21BA", "Reset the view", () => this.reset());
    const { onSave } = this.#host;
    if (onSave) add("SVG", "Save as SVG", () => this.#svg && onSave(this.#svg));
    for (const type of ["pointerenter", "focusin"]) {
      this.frame.addEventListener(type, () => row.style.opacity = "1");
    }
    for (const type of ["pointerleave", "focusout"]) {
      this.frame.addEventListener(type, () => {
        if (!this.frame.matches(":focus-within")) row.style.opacity = "0";
      });
    }
    return row;
  }
}
function styled(document, tag, style) {
  const element = document.createElement(tag);
  element.style.cssText = style;
  return element;
}
export {
  LiveFigure
};
