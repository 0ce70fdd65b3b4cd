import { LiveFigure } from "./figure.js";
const figure = new LiveFigure(document, {
  engine: () => truecurve.sharedEngine(),
  onState: (state) => document.body.dataset.state = state
});
function show() {
  const fields = new URLSearchParams(
    (location.hash || location.search).slice(1).replaceAll("+", "%2B")
  );
  const room = [Math.max(1, innerWidth), Math.max(1, innerHeight)];
  figure.show(fields.get("block") ?? "", { version: fields.get("v") ?? "1" }, room);
}
document.body.style.cssText = "margin:0;height:100vh;overflow:hidden;display:flex;align-items:center;justify-content:center;font-family:sans-serif;color:#767d88";
document.body.append(figure.frame);
addEventListener("hashchange", show);
addEventListener("resize", show);
show();
