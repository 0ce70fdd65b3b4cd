import { compile } from "./compile.js";
import { loader } from "./engine.js";
import { TruecurveError } from "./error.js";
const load = loader(() => compile(new URL("./truecurve.wasm", import.meta.url)));
export {
  TruecurveError,
  load
};
