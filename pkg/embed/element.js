import { settingNames } from "../block.js";
import { LiveFigure } from "./figure.js";
import { textOf } from "./text.js";
const TAG = "true-curve";
function defineElement(engine) {
  if (customElements.get(TAG)) return;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(":host{display:block;margin:1em 0}:host([hidden]){display:none}");
  class TrueCurveElement extends HTMLElement {
    #figure = new LiveFigure(document, {
      engine,
      onState: (state) => this.#announce(state)
    });
    #watcher = new MutationObserver(() => this.#refresh());
    /** The text and settings on show. */
    #shown;
    // The text stays where its author or a framework put it, hidden because no slot takes it.
    constructor() {
      super();
      const shadow = this.attachShadow({ mode: "open" });
      shadow.adoptedStyleSheets = [sheet];
      shadow.append(Object.assign(document.createElement("slot"), { name: "figure" }));
      this.#figure.frame.slot = "figure";
    }
    connectedCallback() {
      const changes = { childList: true, characterData: true, subtree: true };
      this.#watcher.observe(this, { ...changes, attributeFilter: [...settingNames] });
      this.#refresh();
    }
    disconnectedCallback() {
      this.#watcher.disconnect();
      this.#figure.stop();
      this.#shown = void 0;
    }
    #refresh() {
      const { frame } = this.#figure;
      for (const child of this.querySelectorAll(":scope > [slot=figure]"))
        if (child !== frame) child.remove();
      const text = textOf([...this.childNodes].filter((node) => node !== frame));
      if (text === "" && document.readyState === "loading") {
        return document.addEventListener("DOMContentLoaded", () => this.#refresh());
      }
      if (frame.parentNode !== this) this.append(frame);
      const settings = {};
      for (const { name, value } of this.attributes)
        if (settingNames.includes(name)) settings[name] = value;
      const wanted = JSON.stringify([text, settings]);
      if (wanted === this.#shown) return;
      this.#shown = wanted;
      this.#figure.show(text, settings);
    }
    #announce(state) {
      this.dataset.state = state;
      if (state !== "waiting")
        this.dispatchEvent(new Event(`truecurve-${state}`, { bubbles: true }));
    }
  }
  customElements.define(TAG, TrueCurveElement);
}
export {
  TAG,
  defineElement
};
