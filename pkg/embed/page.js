import { LiveFigure } from "./figure.js";
let reserved;
const figure = new LiveFigure({
  engine: () => truecurve.sharedEngine(),
  onState(state) {
    document.body.dataset.state = state;
    if (state !== "drawn" || reserved !== void 0) return;
    const { offsetHeight, firstElementChild } = figure.frame;
    const [width, height] = firstElementChild.style.aspectRatio.split("/");
    reserved = Math.ceil(offsetHeight - figure.frame.offsetWidth * +height / +width);
    if (offsetHeight > innerHeight + 1 && reserved > 1) show();
  }
});
function show() {
  const fields = new URLSearchParams(
    (location.hash || location.search).slice(1).replaceAll("+", "%2B")
  );
  const height = Math.max(innerHeight - (reserved ?? 0), Math.ceil(innerHeight / 2), 1);
  figure.show(fields.get("block") ?? "", {
    overrides: { version: fields.get("v") ?? "1" },
    defaults: { size: [Math.max(1, innerWidth), height] }
  });
}
function showAfresh() {
  reserved = void 0;
  show();
}
document.body.style.cssText = "margin:0;height:100vh;overflow:hidden;display:flex;align-items:center;justify-content:center;font-family:sans-serif;color:#767d88";
document.body.append(figure.frame);
addEventListener("hashchange", showAfresh);
addEventListener("resize", showAfresh);
show();
