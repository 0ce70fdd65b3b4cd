export { type Steering, ZOOM_STEP, steer } from "./embed/gestures.js";
export { textOf } from "./embed/text.js";
export { messageOf } from "./error.js";
export * from "./fraction.js";
export * from "./words.js";
