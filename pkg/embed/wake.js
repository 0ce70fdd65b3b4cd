import { LiveFigure } from "./figure.js";
const woken = /* @__PURE__ */ new WeakSet();
function wake(figure, engine) {
  const svg = figure.querySelector("svg");
  if (!svg || woken.has(figure)) return;
  woken.add(figure);
  figure.querySelector(":scope > [data-live]")?.remove();
  const still = [...figure.children];
  const live = new LiveFigure({
    engine,
    onState(state) {
      if (state === "error" && frame.style.position === "absolute") return giveUp();
      figure.dataset.state = state;
      if (state === "drawn" && frame.style.position === "absolute") takeOver();
    }
  });
  const { frame } = live;
  const giveUp = () => {
    console.warn(frame.textContent);
    figure.dataset.state = "static";
    live.stop();
    frame.remove();
  };
  const takeOver = () => {
    const display = getComputedStyle(svg).display === "block" ? "block" : "inline-block";
    Object.assign(frame.style, { position: "relative", visibility: "", maxWidth: "100%", display });
    for (const { style } of still) style.setProperty("display", "none", "important");
    if (figure.matches(":focus")) live.focus();
    figure.removeAttribute("tabindex");
  };
  const maxWidth = `${svg.clientWidth || figure.clientWidth}px`;
  Object.assign(frame.style, { position: "absolute", visibility: "hidden", maxWidth });
  frame.dataset.live = "";
  figure.append(frame);
  const defaults = JSON.parse(figure.dataset.defaults ?? "{}");
  live.show(figure.dataset.block, { defaults });
}
export {
  wake
};
