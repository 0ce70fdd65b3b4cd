import { settingNames } from "../block.js";
import { LiveFigure } from "./figure.js";
import { StrayTagError, typedText } from "./markup.js";
const TAG = "true-curve";
function defineElement(engines) {
  if (customElements.get(TAG)) return;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync?.(":host{display:block;margin:1em 0}:host([hidden]){display:none}");
  class TrueCurveElement extends HTMLElement {
    #figure = new LiveFigure({
      ...engines,
      onState: (state) => this.#announce(state)
    });
    #watcher = new MutationObserver(() => this.#refresh());
    /** Shows the children, when they have swallowed part of the page. */
    #rest = document.createElement("slot");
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
      const text = this.#read();
      if (text === "" && document.readyState === "loading") {
        return document.addEventListener("DOMContentLoaded", () => this.#refresh());
      }
      if (frame.parentNode !== this) this.append(frame);
      const settings = {};
      for (const { name, value } of this.attributes)
        if (settingNames.includes(name)) settings[name] = value;
      const wanted = JSON.stringify([String(text), settings]);
      if (wanted === this.#shown) return;
      this.#shown = wanted;
      if (text instanceof StrayTagError) this.shadowRoot.append(this.#rest);
      else this.#rest.remove();
      if (text instanceof Error) this.#figure.refuse({ message: text.message });
      else this.#figure.show(text, { overrides: settings });
    }
    #read() {
      const nodes = [...this.childNodes].filter((node) => node !== this.#figure.frame);
      try {
        return typedText(this, nodes);
      } catch (error) {
        return error;
      }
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
