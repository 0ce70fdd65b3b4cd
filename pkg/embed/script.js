import { configure, renderBlocks } from "./index.js";
import { TruecurveError, load } from "../index.js";
import { parseBlock } from "../block.js";
import { load as load2 } from "../worker/index.js";
import { configure as configure2, renderBlocks as renderBlocks2, sharedEngine } from "./index.js";
const { workerUrl, scan } = document.currentScript?.dataset ?? {};
configure({ workerUrl });
if (scan !== "false") {
  if (document.readyState !== "loading") renderBlocks();
  else document.addEventListener("DOMContentLoaded", () => renderBlocks());
}
export {
  TruecurveError,
  configure2 as configure,
  load,
  load2 as loadWorker,
  parseBlock,
  renderBlocks2 as renderBlocks,
  sharedEngine
};
