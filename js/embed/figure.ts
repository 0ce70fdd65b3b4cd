// One live figure. It is styled through the DOM alone, which no content security policy forbids.
import { type Block, type Settings, parseBlock } from "../block.js";
import { messageOf } from "../error.js";
import type { Range } from "../types/index.js";
import { type Pair, pan, zoom } from "../view.js";
import type { AsyncEngine } from "../worker/client.js";
import { type Steering, ZOOM_STEP, steer } from "./gestures.js";

/** Figures share one engine, so one that takes too long must make way for the rest. */
const DEFAULT_TIMEOUT_MS = 20_000;

export type State = "waiting" | "drawn" | "error";

export interface Host {
  engine: () => Promise<AsyncEngine>;
  onState?: (state: State) => void;
  /** If given, the figure has a button that calls it. */
  onSave?: (svg: string) => void;
}

export class LiveFigure implements Steering {
  /** What to put in the page. */
  readonly frame: HTMLElement;
  readonly #host: Host;
  readonly #picture: HTMLElement;
  readonly #buttons: HTMLElement;
  readonly #watcher = new IntersectionObserver(
    (entries) => {
      this.#isNear = entries[entries.length - 1].isIntersecting;
      void this.#draw();
    },
    { rootMargin: "200px" },
  );
  #block: Block | undefined;
  /** The window that the block starts with, and the one that panning and zooming led to. */
  #home: Range[] | undefined;
  #window: Range[] | undefined;
  #svg = "";
  #control = new AbortController();
  #isNear = false;
  #isStale = false;
  #isDrawing = false;

  constructor(document: Document, host: Host) {
    this.#host = host;
    this.frame = styled(document, "div", "position:relative;max-width:100%");
    this.#picture = styled(
      document,
      "div",
      "cursor:grab;user-select:none;-webkit-user-select:none",
    );
    this.#picture.role = "group";
    this.#picture.ariaLabel = "Figure. Arrow keys pan, plus and minus zoom, and 0 resets.";
    this.#buttons = this.#makeButtons(document);
    steer(this.#picture, this);
  }

  /** Shows a block, once the frame is near the viewport. Any earlier work is dropped. */
  show(text: string, overrides?: Settings, room?: Pair): void {
    this.stop();
    this.#home = this.#window = undefined;
    try {
      this.#block = parseBlock(text, overrides, room);
    } catch (error) {
      return this.#fail(error);
    }
    const [width, height] = this.#block.options.size!;
    this.frame.style.width = `${width}px`;
    this.#picture.style.aspectRatio = `${width} / ${height}`;
    if (this.#picture.parentNode !== this.frame)
      this.frame.replaceChildren(this.#picture, this.#buttons);
    this.#host.onState?.("waiting");
    this.#isStale = true;
    this.#watcher.observe(this.frame);
  }

  /** Ends all work, until the next `show`. */
  stop(): void {
    this.#control.abort();
    this.#control = new AbortController();
    this.#watcher.disconnect();
    this.#isStale = this.#isNear = false;
  }

  pan(by: Pair): void {
    this.#move((window, size) => pan(window, size, by));
  }

  zoom(factor: number, around?: Pair): void {
    this.#move((window, size) => zoom(window, size, factor, around));
  }

  reset(): void {
    this.#move(() => this.#home!);
  }

  #move(next: (window: Range[], size: Pair) => Range[]): void {
    const { width, height } = this.#picture.getBoundingClientRect();
    if (!this.#window || width === 0) return;
    this.#window = next(this.#window, [width, height]);
    this.#isStale = true;
    void this.#draw();
  }

  /** One drawing runs at a time, and moves made meanwhile merge into the next. */
  async #draw(): Promise<void> {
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

  async #drawOnce({ curves, options }: Block, signal: AbortSignal): Promise<void> {
    const engine = await this.#host.engine();
    const shared = { timeoutMs: DEFAULT_TIMEOUT_MS, ...options, signal };
    if (!this.#window) {
      const home = await engine.fit(curves, shared);
      signal.throwIfAborted();
      this.#home = this.#window = home;
    }
    // In a narrow column the figure is drawn smaller rather than shrunk, to keep its text legible.
    const scale = Math.min(1, this.frame.clientWidth / options.size![0] || 1);
    const size = options.size!.map((side) => Math.ceil(side * scale)) as Pair;
    const svg = await engine.svg(curves, { ...shared, size, window: this.#window });
    signal.throwIfAborted();
    const element = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    // A touch is cancelled if the element under it goes, so the picture itself must take it.
    element.style.cssText = "display:block;width:100%;height:auto;pointer-events:none";
    this.#svg = svg;
    this.#picture.replaceChildren(element);
    this.#host.onState?.("drawn");
  }

  #fail(error: unknown): void {
    const look =
      "padding:.5em .75em;border-left:3px solid #e0483f;background:#e0483f1a;overflow-wrap:anywhere";
    const notice = styled(this.frame.ownerDocument, "div", look);
    notice.className = "truecurve-error";
    notice.role = "alert";
    notice.textContent = `truecurve: ${messageOf(error)}`;
    this.#block = undefined;
    this.#picture.replaceChildren();
    this.frame.replaceChildren(notice);
    this.#host.onState?.("error");
  }

  #makeButtons(document: Document): HTMLElement {
    const row = styled(
      document,
      "div",
      "position:absolute;left:6px;top:6px;display:flex;gap:4px;opacity:0",
    );
    const add = (symbol: string, name: string, action: () => void) => {
      const box =
        "min-width:28px;height:28px;padding:0 6px;margin:0;border:1px solid #8886;border-radius:6px";
      const button = styled(
        document,
        "button",
        `${box};background:Canvas;color:CanvasText;font:14px sans-serif;cursor:pointer`,
      );
      Object.assign(button, { type: "button", textContent: symbol, title: name, ariaLabel: name });
      button.addEventListener("click", action);
      row.append(button);
    };
    add("+", "Zoom in", () => this.zoom(ZOOM_STEP));
    add("−", "Zoom out", () => this.zoom(1 / ZOOM_STEP));
    add("↺", "Reset the view", () => this.reset());
    const { onSave } = this.#host;
    if (onSave) add("SVG", "Save as SVG", () => this.#svg && onSave(this.#svg));
    for (const type of ["pointerenter", "focusin"]) {
      this.frame.addEventListener(type, () => (row.style.opacity = "1"));
    }
    for (const type of ["pointerleave", "focusout"]) {
      this.frame.addEventListener(type, () => {
        if (!this.frame.matches(":focus-within")) row.style.opacity = "0";
      });
    }
    return row;
  }
}

function styled(document: Document, tag: string, style: string): HTMLElement {
  const element = document.createElement(tag);
  element.style.cssText = style;
  return element;
}
