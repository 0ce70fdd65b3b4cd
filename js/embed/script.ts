// truecurve.min.js. What this module exports is the global `truecurve`.
import { configure, watchBlocks } from "./index.js";

export { TruecurveError, load } from "../index.js";
export { parseBlock } from "../block.js";
export { load as loadWorker } from "../worker/index.js";
export { configure, renderBlocks, sharedEngine, wakeFigure, watchBlocks } from "./index.js";

const { workerUrl, scan } = document.currentScript?.dataset ?? {};
configure({ workerUrl });
if (scan !== "false") {
  if (document.readyState !== "loading") watchBlocks();
  else document.addEventListener("DOMContentLoaded", () => watchBlocks());
}
