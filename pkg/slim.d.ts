export { type ErrorCode, TruecurveError } from "./error.js";
export type * from "./types/index.js";
/** As the main entry's `load`, but it fetches `truecurve.wasm` rather than carrying it inside. */
export declare const load: (options?: import("./types/common.js").LoadOptions) => Promise<import("./types/index.js").Engine>;
