import { TruecurveError } from "./error.js";
import type { CompiledEngine } from "./runtime.js";
import type { LoadOptions } from "./types/index.js";
export declare const DEFAULT_MEMORY_MB = 1024;
/** Checks the options of `load`, and compiles the module that they name or else the default one. */
export declare function compileEngine(options: LoadOptions, defaultModule: () => Promise<WebAssembly.Module>): Promise<CompiledEngine>;
export declare function compile(wasm: NonNullable<LoadOptions["wasm"]>): Promise<WebAssembly.Module>;
export declare function loadFailure(cause: unknown): TruecurveError;
/** Runs `make` once and shares its promise. After a failure, the next caller tries again. */
export declare function once<T>(make: () => Promise<T>): () => Promise<T>;
