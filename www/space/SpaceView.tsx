// Curves and hulls in space. Above three coordinates, it shows the first three.
import { effect, signal } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Pair } from "truecurve/view";
import { ZOOM_STEP, steer } from "#shared";
import { roughly } from "../exact/numerals.js";
import { state, tab } from "../document/store.js";
import { pointedRow } from "../plane/hover.js";
import { ViewButtons } from "../ui/ViewButtons.js";
import { keepPainted, watchSize } from "../ui/canvas.js";
import { shownCurves } from "../work/curves.js";
import { capitalized } from "../work/words.js";
import { Bisecant } from "./Bisecant.js";
import { content, isBeyondDoubles, litFace, spaceHull } from "./content.js";
import { orbit, steering } from "./orbit.js";
import type { SpaceScene } from "./scene.js";

/** Whether three.js is on its way. */
export const isLoading = signal(false);

export function SpaceView() {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [hasFailed, setFailed] = useState(false);
  useLayoutEffect(() => {
    isLoading.value = true;
    const element = canvas.current!;
    const attached = import("./scene.js")
      .then(({ SpaceScene }) => attach(element, new SpaceScene(element)))
      .catch(() => setFailed(true))
      .finally(() => (isLoading.value = false));
    return () => void attached.then((detach) => detach?.());
  }, []);
  const zoomBy = (factor: number) => () => steering.zoom(factor);
  return (
    <>
      <canvas
        ref={canvas}
        class={spaceHull.value?.bisecant ? "beside-bisecant" : ""}
        role="application"
        aria-label="Space. Arrow keys orbit, plus and minus zoom, and 0 resets."
      />
      {hasFailed ? (
        <p class="caption" role="alert">
          The view of space needs WebGL, and could not start. Share saves an SVG.
        </p>
      ) : (
        <Caption />
      )}
      <Bisecant />
      <ViewButtons
        onZoomIn={zoomBy(Math.sqrt(ZOOM_STEP))}
        onZoomOut={zoomBy(Math.sqrt(1 / ZOOM_STEP))}
        onFit={() => steering.reset()}
      />
    </>
  );
}

function Caption() {
  const face = spaceHull.value?.faces[litFace.value ?? -1];
  if (face)
    return (
      <p class="caption">
        {capitalized(face.type)} {face.kind}, area ≈ {roughly(face.area, 4)}
      </p>
    );
  if (isBeyondDoubles.value)
    return (
      <p class="caption">
        This is too large or too small for the view of space. Share saves an SVG.
      </p>
    );
  const isCut =
    state.value.variables.length > 3 || shownCurves.value.some(({ dimension }) => dimension > 3);
  return isCut ? <p class="caption">The first three coordinates</p> : null;
}

function attach(canvas: HTMLCanvasElement, scene: SpaceScene): () => void {
  const size = signal<Pair>([canvas.clientWidth || 1, canvas.clientHeight || 1]);
  const builds = signal(0);
  steer(canvas, steering);
  canvas.addEventListener("pointermove", ({ offsetX, offsetY, buttons }) => {
    litFace.value = buttons === 0 ? scene.faceAt([offsetX, offsetY], size.value) : undefined;
  });
  canvas.addEventListener("pointerleave", () => (litFace.value = undefined));
  const stops = [
    watchSize(canvas, (next) => (size.value = next)),
    effect(() => {
      scene.show(content.value);
      builds.value = builds.peek() + 1;
    }),
    keepPainted(() => {
      if (builds.value === 0) return;
      // The points of a projection's table are in the plane.
      const litPoint = tab.value === "project" ? undefined : pointedRow.value?.spot.near;
      scene.render({ size: size.value, orbit: orbit.value, litPoint, litFace: litFace.value });
    }),
    () => scene.dispose(),
  ];
  return () => stops.forEach((stop) => stop());
}
