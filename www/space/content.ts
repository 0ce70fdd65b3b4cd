// What the space view has to show, as plain numbers. Nothing here needs three.js.
import { computed, signal } from "@preact/signals";
import type { Hull3 } from "truecurve";
import { read } from "#shared";
import { toDouble } from "../exact/numerals.js";
import { union } from "../exact/windows.js";
import type { Color } from "../document/state.js";
import { state } from "../document/store.js";
import type { CurveWork } from "../work/curve.js";
import { shownCurves } from "../work/curves.js";
import { hull } from "../work/hull.js";
import { PROJECTION_COLOR, systemPicture } from "../work/projection.js";

/** Curves are mostly blue or red, so faces keep off those. */
const PATCH_COLORS: Color[] = ["orange", "teal", "purple", "green"];

const MARGIN = 0.08;

export interface Strand {
  color: Color;
  lines: number[][][];
  dots: number[][];
  /** A graph is thin, and the curve behind one is faint. */
  look: "curve" | "faint" | "graph";
}

export interface Content {
  /** The ranges of the first three coordinates. */
  box: number[][];
  strands: Strand[];
  hull?: Hull3;
  hasGrid: boolean;
}

const show = computed(() => state.value.show);
const hasGrid = computed(() => state.value.grid);

/** The face of the hull that is pointed at, in space or by its arc of the bisecant curve. */
export const litFace = signal<number>();

export const spaceHull = computed(() => {
  const result = hull.output.value;
  return result?.dimension === 3 && !hull.isSlow.value ? result : undefined;
});

const wanted = computed((): Content | undefined => {
  const pictures = [systemPicture, ...shownCurves.value.map((curve) => curve.spacePicture)];
  const windows = pictures.flatMap(({ output }) =>
    output.value ? [output.value.window.slice(0, 3)] : [],
  );
  if (windows.length === 0) return undefined;
  const strands = [...shownCurves.value.flatMap(strandsOf), ...systemStrands()];
  const box =
    boxAround(strands) ?? union(windows).map((range) => range.map((end) => toDouble(read(end))));
  return {
    box,
    strands,
    hull: spaceHull.value,
    hasGrid: hasGrid.value,
  };
});

/** Space is drawn with doubles, which cannot place a figure that is huge, or tiny and far away. */
export const isBeyondDoubles = computed(() => {
  if (!wanted.value) return false;
  const { box } = wanted.value;
  const [length, offset] = [box.map(([low, high]) => high - low), box.flat().map(Math.abs)].map(
    (values) => Math.max(...values),
  );
  return !(offset < 1e300 && length > 1e-12 * offset && length > 1e-300);
});

export const content = computed(() => (isBeyondDoubles.value ? undefined : wanted.value));

/** One for each face. Polygons are gray, and patches that share a side differ where they can. */
export function faceColors({ faces, halfEdges }: Hull3): Color[] {
  const colors: Color[] = [];
  faces.forEach(({ kind }, index) => {
    const sides = halfEdges.filter(({ face }) => face === index);
    const taken = sides.map(({ twin }) => colors[halfEdges[twin].face]);
    const uses = (color: Color) =>
      colors.filter((other) => other === color).length + (taken.includes(color) ? faces.length : 0);
    colors.push(
      kind === "polygon" ? "gray" : PATCH_COLORS.toSorted((a, b) => uses(a) - uses(b))[0],
    );
  });
  return colors;
}

/** With a margin. Absent if the strands are one point, as far as doubles can tell. */
function boxAround(strands: Strand[]): number[][] | undefined {
  const points = strands.flatMap(({ lines, dots }) => [...lines, dots].flat());
  const ranges = [0, 1, 2].map((axis) =>
    points.reduce(
      ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
      [Infinity, -Infinity],
    ),
  );
  const margin = MARGIN * Math.max(...ranges.map(([low, high]) => high - low));
  return margin > 0 ? ranges.map(([low, high]) => [low - margin, high + margin]) : undefined;
}

/** An orange dot marks the middle of each undecided box. */
function systemStrands(): Strand[] {
  if (!systemPicture.output.value) return [];
  const { polylines, undecided = [] } = systemPicture.output.value;
  const dots = undecided.map(([low, high]) => low.map((end, axis) => (end + high[axis]) / 2));
  return [
    {
      color: PROJECTION_COLOR,
      lines: polylines.map(({ points }) => points),
      dots: [],
      look: "curve",
    },
    { color: "orange", lines: [], dots, look: "curve" },
  ];
}

function strandsOf(curve: CurveWork): Strand[] {
  const [drawing, graph] = [curve.spacePicture.output.value, curve.graph.output.value];
  const { color } = curve.entry.value;
  const strands: Strand[] = [];
  if (drawing && (!graph || show.value === "both")) {
    const dots = drawing.marks.filter(({ kind }) => kind !== "extreme").map(({ point }) => point);
    const look = graph || curve.spacePicture.isSlow.value ? "faint" : "curve";
    strands.push({ color, lines: drawing.polylines.map(({ points }) => points), dots, look });
  }
  if (graph) {
    const dots = graph.spots.map(({ near }) => near);
    strands.push({
      color,
      lines: graph.edges.map((ends) => ends.map((end) => dots[end])),
      dots,
      look: "graph",
    });
  }
  return strands;
}
