import { gunzipSync } from "../generated/gunzip.js";
import { payload } from "../generated/payload.js";
import { fromBase64 } from "../inlined.js";
const wasmBytes = () => gunzipSync(fromBase64(payload));
export {
  wasmBytes
};
