import { configure, watchBlocks } from "./index.js";
import { TruecurveError, load } from "../index.js";
import { parseBlock } from "../block.js";
import { load as load2 } from "../worker/index.js";
import { configure as configure2, renderBlocks, sharedEngine, wakeFigure, watchBlocks as watchBlocks2 } from "./index.js";
const { workerUrl, scan } = document.currentScript?.dataset ?? {};
configure({ workerUrl });
if (scan !== "false") {
  if (document.readyState !== "loading") watchBlocks();
  else document.addEventListener("DOMContentLoaded", () => watchBlocks());
}
export {
  TruecurveError,
  configure2 as configure,
  load,
  load2 as loadWorker,
  parseBlock,
  renderBlocks,
  sharedEngine,
  wakeFigure,
  watchBlocks2 as watchBlocks
};
