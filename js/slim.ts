import { compile } from "./compile.js";
import { loader } from "./engine.js";

export { type ErrorCode, TruecurveError } from "./error.js";
export type * from "./types/index.js";

/** As the main entry's `load`, but it fetches `truecurve.wasm` rather than carrying it inside. */
export const load = loader(() => compile(new URL("./truecurve.wasm", import.meta.url)));
