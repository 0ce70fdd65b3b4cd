import { once } from "../blueprint.js";
import { load } from "../worker/index.js";
import { TAG, defineElement } from "./element.js";
import { textOf } from "./text.js";
const FENCED = [
  ".language-truecurve",
  ".lang-truecurve",
  ".highlight-truecurve",
  ":is(pre, div).truecurve",
  ":is(pre, code):is([data-lang=truecurve], [data-language=truecurve], [lang=truecurve])"
].join();
let engineOptions = {};
function configure(options) {
  engineOptions = options;
}
const sharedEngine = once(() => load(engineOptions));
function renderBlocks(root = document) {
  for (const marked of root.querySelectorAll(FENCED)) {
    if (!root.contains(marked)) continue;
    const code = marked.querySelector("code") ?? marked.querySelector("pre") ?? marked;
    const figure = document.createElement(TAG);
    figure.textContent = textOf(code.childNodes);
    (marked.closest("pre") ?? marked).replaceWith(figure);
  }
}
if (typeof customElements !== "undefined") defineElement(sharedEngine);
export {
  configure,
  renderBlocks,
  sharedEngine
};
