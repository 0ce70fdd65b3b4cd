import { type CompiledEngine, Runtime } from "./runtime.js";
import type { Engine, LoadOptions } from "./types/index.js";
/** Makes a `load` function: with no options it gives one shared engine, and else a new one. */
export declare function loader(defaultModule: () => Promise<WebAssembly.Module>): (options?: LoadOptions) => Promise<Engine>;
export declare function startEngine(compiled: CompiledEngine): Engine;
export declare function startRuntime(compiled: CompiledEngine): Runtime;
