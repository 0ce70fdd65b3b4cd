import { type Settings, settingNames } from "../block.js";
import { type Engines, LiveFigure, type State } from "./figure.js";
import { StrayTagError, typedText } from "./markup.js";

export const TAG = "true-curve";

/** Defines `<true-curve>`, unless it is defined already. */
export function defineElement(engines: Engines): void {
  if (customElements.get(TAG)) return;
  const sheet = new CSSStyleSheet();
  // jsdom has no such method.
  sheet.replaceSync?.(":host{display:block;margin:1em 0}:host([hidden]){display:none}");

  class TrueCurveElement extends HTMLElement {
    readonly #figure = new LiveFigure({
      ...engines,
      onState: (state) => this.#announce(state),
    });
    readonly #watcher = new MutationObserver(() => this.#refresh());
    /** Shows the children, when they have swallowed part of the page. */
    readonly #rest = document.createElement("slot");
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
      const text = this.#read();
      // While the page is being parsed, the text may be still to come.
      if (text === "" && document.readyState === "loading") {
        return document.addEventListener("DOMContentLoaded", () => this.#refresh());
      }
      if (frame.parentNode !== this) this.append(frame);
      const settings: Settings = {};
      for (const { name, value } of this.attributes)
        if (settingNames.includes(name)) settings[name] = value;
      const wanted = JSON.stringify([String(text), settings]);
      if (wanted === this.#shown) return;
      this.#shown = wanted;
      if (text instanceof StrayTagError) this.shadowRoot!.append(this.#rest);
      else this.#rest.remove();
      if (text instanceof Error) this.#figure.refuse({ message: text.message });
      else this.#figure.show(text, { overrides: settings });
    }

    #read(): string | Error {
      const nodes = [...this.childNodes].filter((node) => node !== this.#figure.frame);
      try {
        return typedText(this, nodes);
      } catch (error) {
        return error as Error;
      }
    }

    #announce(state: State): void {
      this.dataset.state = state;
      if (state !== "waiting")
        this.dispatchEvent(new Event(`truecurve-${state}`, { bubbles: true }));
    }
  }
  customElements.define(TAG, TrueCurveElement);
}
