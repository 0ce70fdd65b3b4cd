// `truecurve/element`: importing it defines <true-curve>, and lets static figures come alive.
import { compileEngine, once } from "../compile.js";
import { startEngine } from "../engine.js";
import { inlinedModule } from "../inlined.js";
import type { CompiledEngine } from "../runtime.js";
import type { Engine } from "../types/index.js";
import { type WorkerOptions, load } from "../worker/index.js";
import { defineElement } from "./element.js";
import type { Engines } from "./figure.js";
import { onGesture } from "./static.js";
import { wake } from "./wake.js";

export { renderBlocks, watchBlocks } from "./fences.js";
export type { TrueCurveAttributes } from "./jsx.js";

let engineOptions: WorkerOptions = {};
let compiled: CompiledEngine | undefined;
let localEngine: Engine | undefined;

/** Sets how the page's one engine is loaded. It has effect until a figure is first laid out. */
export function configure(options: WorkerOptions): void {
  engineOptions = options;
}

/** The engine that the page's figures share. */
export const sharedEngine = once(async () => {
  compiled = await compileEngine(engineOptions, inlinedModule);
  return load({ ...engineOptions, wasm: compiled.module });
});

const engines: Engines = {
  engine: sharedEngine,
  engineNow: () => compiled && (localEngine ??= startEngine(compiled)),
};

/** Makes live a figure that a Markdown plug-in wrote with `live`, as a gesture on it does. */
export function wakeFigure(figure: HTMLElement): void {
  wake(figure, sharedEngine);
}

// Server-side rendering imports this module too.
if (typeof customElements !== "undefined") {
  defineElement(engines);
  onGesture(wakeFigure);
}
