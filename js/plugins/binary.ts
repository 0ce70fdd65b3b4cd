import { gunzipSync } from "../generated/gunzip.js";
import { payload } from "../generated/payload.js";
import { fromBase64 } from "../inlined.js";

/** The WebAssembly, with no waiting. The CommonJS builds replace this file by one that reads a file. */
export const wasmBytes = () => gunzipSync(fromBase64(payload));
