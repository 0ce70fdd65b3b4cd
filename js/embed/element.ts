import { type Settings, settingNames } from "../block.js";
import { type Host, LiveFigure, type State } from "./figure.js";
import { textOf } from "./text.js";

export const TAG = "true-curve";

/** Defines `<true-curve>`, unless it is defined already. */
export function defineElement(engine: Host["engine"]): void {
  if (customElements.get(TAG)) return;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(":host{display:block;margin:1em 0}:host([hidden]){display:none}");

  class TrueCurveElement extends HTMLElement {
    readonly #figure = new LiveFigure(document, {
      engine,
      onState: (state) => this.#announce(state),
    });
    readonly #watcher = new MutationObserver(() => this.#refresh());
    /** The text and settings on show. */
    #shown: string | undefined;

    // The text stays where its author or a framework put it, hidden because no slot takes it.
    constructor() {
      super();
      const shadow = this.attachShadow({ mode: "open" });
      shadow.adoptedStyleSheets = [sheet];
      shadow.append(Object.assign(document.createElement("slot"), { name: "figure" }));
      this.#figure.frame.slot = "figure";
    }

    connectedCallback(): void {
      const changes = { childList: true, characterData: true, subtree: true };
      this.#watcher.observe(this, { ...changes, attributeFilter: [...settingNames] });
      this.#refresh();
    }

    disconnectedCallback(): void {
      this.#watcher.disconnect();
      this.#figure.stop();
      this.#shown = undefined;
    }

    #refresh(): void {
      const { frame } = this.#figure;
      // A clone, or a page saved after drawing, brings a dead copy of the frame.
      for (const child of this.querySelectorAll(":scope > [slot=figure]"))
        if (child !== frame) child.remove();
      const text = textOf([...this.childNodes].filter((node) => node !== frame));
      // While the page is being parsed, the text may be still to come.
      if (text === "" && document.readyState === "loading") {
        return document.addEventListener("DOMContentLoaded", () => this.#refresh());
      }
      if (frame.parentNode !== this) this.append(frame);
      const settings: Settings = {};
      for (const { name, value } of this.attributes)
        if (settingNames.includes(name)) settings[name] = value;
      const wanted = JSON.stringify([text, settings]);
      if (wanted === this.#shown) return;
      this.#shown = wanted;
      this.#figure.show(text, settings);
    }

    #announce(state: State): void {
      this.dataset.state = state;
      if (state !== "waiting")
        this.dispatchEvent(new Event(`truecurve-${state}`, { bubbles: true }));
    }
  }
  customElements.define(TAG, TrueCurveElement);
}
