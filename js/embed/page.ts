// embed.html: one figure that fills an iframe. All of its state is in the address.
import type { AsyncEngine } from "../worker/client.js";
import { LiveFigure } from "./figure.js";

declare const truecurve: { sharedEngine(): Promise<AsyncEngine> };

/** The height of the caption, the sliders and the remarks, once the figure has shown it. */
let reserved: number | undefined;

const figure = new LiveFigure({
  engine: () => truecurve.sharedEngine(),
  onState(state) {
    document.body.dataset.state = state;
    if (state !== "drawn" || reserved !== undefined) return;
    const { offsetHeight, firstElementChild } = figure.frame;
    const [width, height] = (firstElementChild as HTMLElement).style.aspectRatio.split("/");
    reserved = Math.ceil(offsetHeight - (figure.frame.offsetWidth * +height) / +width);
    if (offsetHeight > innerHeight + 1 && reserved > 1) show();
  },
});

function show(): void {
  // Some hosts drop the fragment of a link, so a query is read too. A plus is a plus in both.
  const fields = new URLSearchParams(
    (location.hash || location.search).slice(1).replaceAll("+", "%2B"),
  );
  const height = Math.max(innerHeight - (reserved ?? 0), Math.ceil(innerHeight / 2), 1);
  figure.show(fields.get("block") ?? "", {
    overrides: { version: fields.get("v") ?? "1" },
    defaults: { size: [Math.max(1, innerWidth), height] },
  });
}

function showAfresh(): void {
  reserved = undefined;
  show();
}

document.body.style.cssText =
  "margin:0;height:100vh;overflow:hidden;display:flex;align-items:center;justify-content:center;font-family:sans-serif;color:#767d88";
document.body.append(figure.frame);
addEventListener("hashchange", showAfresh);
addEventListener("resize", showAfresh);
show();
