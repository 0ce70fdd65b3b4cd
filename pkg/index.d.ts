export { type ErrorCode, TruecurveError } from "./error.js";
export type * from "./types/index.js";
/**
 * Works with no argument in Node, bundlers and plain pages, and then always gives the same engine.
 * With options it gives a new one.
 */
export declare const load: (options?: import("./types/common.js").LoadOptions) => Promise<import("./types/index.js").Engine>;
