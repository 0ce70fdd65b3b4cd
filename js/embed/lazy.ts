// `truecurve/lazy`: importing it fetches the engine at the first gesture on a static figure.
import { onGesture } from "./static.js";

if (typeof document !== "undefined")
  onGesture(async (figure) => (await import("./index.js")).wakeFigure(figure));
