export { TruecurveError, load } from "../index.js";
export { parseBlock } from "../block.js";
export { load as loadWorker } from "../worker/index.js";
export { configure, renderBlocks, sharedEngine, wakeFigure, watchBlocks } from "./index.js";
