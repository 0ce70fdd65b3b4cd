// truecurve.lazy.js: fetches truecurve.min.js from its own folder, at the first gesture on a figure.
import { onGesture } from "./static.js";

declare const truecurve: { wakeFigure(figure: HTMLElement): void };

const { src, nonce, dataset } = document.currentScript as HTMLScriptElement;
let script: HTMLScriptElement | undefined;

onGesture((figure) => {
  if (!script) {
    script = document.createElement("script");
    Object.assign(script, { src: new URL("truecurve.min.js", src), nonce });
    Object.assign(script.dataset, { scan: "false" }, dataset);
    document.head.append(script);
  }
  script.addEventListener("load", () => truecurve.wakeFigure(figure));
});
