import { ZOOM_STEP, steer } from "./embed/gestures.js";
import { textOf } from "./embed/text.js";
import { messageOf } from "./error.js";
export * from "./fraction.js";
export * from "./words.js";
export {
  ZOOM_STEP,
  messageOf,
  steer,
  textOf
};
