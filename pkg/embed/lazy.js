import { onGesture } from "./static.js";
if (typeof document !== "undefined")
  onGesture(async (figure) => (await import("./index.js")).wakeFigure(figure));
