import { compileEngine, once } from "../compile.js";
import { startEngine } from "../engine.js";
import { inlinedModule } from "../inlined.js";
import { load } from "../worker/index.js";
import { defineElement } from "./element.js";
import { onGesture } from "./static.js";
import { wake } from "./wake.js";
import { renderBlocks, watchBlocks } from "./fences.js";
let engineOptions = {};
let compiled;
let localEngine;
function configure(options) {
  engineOptions = options;
}
const sharedEngine = once(async () => {
  compiled = await compileEngine(engineOptions, inlinedModule);
  return load({ ...engineOptions, wasm: compiled.module });
});
const engines = {
  engine: sharedEngine,
  engineNow: () => compiled && (localEngine ??= startEngine(compiled))
};
function wakeFigure(figure) {
  wake(figure, sharedEngine);
}
if (typeof customElements !== "undefined") {
  defineElement(engines);
  onGesture(wakeFigure);
}
export {
  configure,
  renderBlocks,
  sharedEngine,
  wakeFigure,
  watchBlocks
};
