import { TruecurveError } from "./error.js";
import type { Blueprint } from "./runtime.js";
import type { LoadOptions } from "./types/index.js";
/** Checks the options of `load`, and compiles the module that they name or else the default one. */
export declare function makeBlueprint(options: LoadOptions, defaultModule: () => Promise<WebAssembly.Module>): Promise<Blueprint>;
export declare function compile(wasm: NonNullable<LoadOptions["wasm"]>): Promise<WebAssembly.Module>;
export declare function loadFailure(cause: unknown): TruecurveError;
/** Runs `make` once and shares its promise. After a failure, the next caller tries again. */
export declare function once<T>(make: () => Promise<T>): () => Promise<T>;
