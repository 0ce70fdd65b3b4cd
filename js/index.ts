import { loader } from "./engine.js";
import { inlinedModule } from "./inlined.js";

export { type ErrorCode, TruecurveError } from "./error.js";
export type * from "./types/index.js";

/**
 * Works with no argument in Node, bundlers and plain pages, and then always gives the same engine.
 * With options it gives a new one.
 */
export const load = loader(inlinedModule);
