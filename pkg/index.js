import { loader } from "./engine.js";
import { inlinedModule } from "./inlined.js";
import { TruecurveError } from "./error.js";
const load = loader(inlinedModule);
export {
  TruecurveError,
  load
};
