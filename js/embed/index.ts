// `truecurve/element`: importing it defines <true-curve>.
import { once } from "../compile.js";
import { type WorkerOptions, load } from "../worker/index.js";
import { TAG, defineElement } from "./element.js";
import { textOf } from "./text.js";

/** How static-site generators mark a fenced block: on the code, on the pre, or on a wrapper. */
const FENCED = [
  ".language-truecurve",
  ".lang-truecurve",
  ".highlight-truecurve",
  ":is(pre, div).truecurve",
  ":is(pre, code):is([data-lang=truecurve], [data-language=truecurve], [lang=truecurve])",
].join();

let engineOptions: WorkerOptions = {};

/** Sets how the page's one engine is loaded. It has effect until the first figure is drawn. */
export function configure(options: WorkerOptions): void {
  engineOptions = options;
}

/** The engine that the page's figures share. */
export const sharedEngine = once(() => load(engineOptions));

/** Replaces each fenced `truecurve` code block under `root` with a figure. */
export function renderBlocks(root: ParentNode = document): void {
  for (const marked of root.querySelectorAll(FENCED)) {
    if (!root.contains(marked)) continue;
    const code = marked.querySelector("code") ?? marked.querySelector("pre") ?? marked;
    const figure = document.createElement(TAG);
    figure.textContent = textOf(code.childNodes);
    (marked.closest("pre") ?? marked).replaceWith(figure);
  }
}

// Server-side rendering imports this module too.
if (typeof customElements !== "undefined") defineElement(sharedEngine);
