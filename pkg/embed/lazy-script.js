import { onGesture } from "./static.js";
const { src, nonce, dataset } = document.currentScript;
let script;
onGesture((figure) => {
  if (!script) {
    script = document.createElement("script");
    Object.assign(script, { src: new URL("truecurve.min.js", src), nonce });
    Object.assign(script.dataset, { scan: "false" }, dataset);
    document.head.append(script);
  }
  script.addEventListener("load", () => truecurve.wakeFigure(figure));
});
