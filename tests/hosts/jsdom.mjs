// Draws a figure as a test runner would, with jsdom's window as the global object.
import { JSDOM } from "jsdom";

const { window } = new JSDOM("<true-curve>y^2 = x^3 - x^2</true-curve>", {
  url: "http://localhost/",
});
for (const name of Object.getOwnPropertyNames(window))
  if (!(name in globalThis) || name === "Event") globalThis[name] = window[name];
for (const name of ["addEventListener", "removeEventListener"])
  globalThis[name] = window[name].bind(window);
await import("truecurve/element");
await new Promise((resume) => {
  for (const state of ["drawn", "error"]) document.addEventListener(`truecurve-${state}`, resume);
});
console.log(String(document.querySelectorAll(".truecurve-isolated").length));
