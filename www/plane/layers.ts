// What the plane view has to paint, placed in its current frame.
import { computed } from "@preact/signals";
import type { Drawing, Topology } from "truecurve";
import type { Frame } from "../exact/windows.js";
import type { Color } from "../document/state.js";
import { tab } from "../document/store.js";
import type { CurveWork } from "../work/curve.js";
import { activeCurves } from "../work/curves.js";
import { frame } from "../work/frame.js";
import { PROJECTION_COLOR, projection, projectionPicture } from "../work/projection.js";
import { type Placement, placement } from "./placement.js";

export interface Layer {
  /** Absent for a projection. */
  curve?: CurveWork;
  color: Color;
  isDashed: boolean;
  /** Whether it shows an earlier text, while slow work goes on. */
  isOutdated: boolean;
  drawing: Drawing;
  /** The frame that the drawing was made for. */
  made: Frame;
  place: Placement;
  /** Present when the edges and marks of the drawing are indices into it. */
  topology?: Topology;
}

export const layers = computed((): Layer[] => {
  const shown = frame.value;
  if (!shown) return [];
  if (tab.value === "project") return projectionLayers(shown);
  return activeCurves.value.flatMap((curve) => {
    const { input, output: drawing } = curve.picture.outcome.value ?? {};
    const place = input && placement(input.frame, shown);
    if (!drawing || !place) return [];
    const { color, dashed } = curve.entry.value;
    const isBehind = curve.picture.isSlow.value && !curve.hasPicture;
    const isOutdated = curve.reading.isSlow.value || isBehind;
    const topology = curve.isPictureCurrent && !drawing.unnumbered ? curve.topology : undefined;
    return {
      curve,
      color,
      isDashed: dashed,
      isOutdated,
      drawing,
      made: input.frame,
      place,
      topology,
    };
  });
});

function projectionLayers(shown: Frame): Layer[] {
  const { input, output: drawing } = projectionPicture.outcome.value ?? {};
  const place = input && placement(input.frame, shown);
  if (!drawing || !place) return [];
  const look = { color: PROJECTION_COLOR, isDashed: false, isOutdated: projection.isSlow.value };
  return [
    {
      ...look,
      drawing,
      made: input.frame,
      place,
      topology: projection.output.value?.shadow?.topology,
    },
  ];
}
