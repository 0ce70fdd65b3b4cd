// The face under the pointer. The engine says which face that is, and which edges bound it. Their
// polylines in the picture are then closed, outside it, into polygons to fill by the even-odd rule.
import { computed, effect, signal } from "@preact/signals";
import { type Pair, pointAt } from "truecurve/view";
import { tab } from "../document/store.js";
import { selectedCurve } from "../work/curves.js";
import { frame } from "../work/frame.js";
import { Task } from "../work/task.js";
import { litComponent, litPoint, pointer } from "./hover.js";
import { type Layer, layers } from "./layers.js";

/** A face lights up only under a pointer at rest, so that crossing the picture flashes nothing. */
const REST_MS = 300;
/** The picture cannot tell on which side of a line a point is, if it is half as near as this. */
const LINE_PX = 2;
/** Ends of polylines that are this close stand for one vertex. */
const JOIN_PX = 1;
/** How far outside the picture the polygons are closed. Polylines run out by less. */
const MARGIN_PX = 4;

const layer = computed(() => {
  const found = layers.value.find(({ curve }) => curve && curve === selectedCurve.value);
  if (!found || found.isOutdated || found.curve?.isRegion) return undefined;
  const hasFaces = (found.topology?.faces ?? 0) > 1;
  return hasFaces && tab.value === "curves" ? found : undefined;
});

/** Where the pointer last rested, while the picture was still. */
const rest = signal<Pair>();

effect(() => {
  const at = frame.value && pointer.value;
  const timer = setTimeout(() => (rest.value = at), at ? REST_MS : 0);
  return () => clearTimeout(timer);
});

effect(() => {
  if (frame.value) rest.value = undefined;
});

const face = new Task({
  input() {
    const [at, cut] = [rest.value, layer.value];
    const picture = cut?.curve?.picture.outcome.value?.input;
    return at && cut && picture && { ...picture, at: inPicture(cut, at) };
  },
  // These calls get no signal, since cutting one short would cost the worker its analysis.
  async work({ source: { text, options }, frame, at }) {
    const { curve, drawing } = layer.value!;
    const engine = await curve!.engine();
    const { on, index } = await engine.locate(text, pointAt(frame.window, frame.size, at), options);
    if (on !== "face") return undefined;
    const { edges } = await engine.faces(text, options);
    const lines = drawing.polylines
      .filter(({ edge }) => (edges[edge].left === index) !== (edges[edge].right === index))
      .map(({ points }) => points as Pair[]);
    const polygons = closed(lines, frame.size);
    if (geometry.isPointInStroke(pathOf(lines), ...at)) return undefined;
    // The polygons have the right boundary, so they enclose either the face or all the rest.
    if (!geometry.isPointInPath(pathOf(polygons), ...at, "evenodd")) {
      polygons.push(cornersOf(frame.size));
    }
    return { index, drawing, polygons, path: pathOf(polygons) };
  },
});

export const litFace = computed(() => {
  const [found, cut, at] = [face.output.value, layer.value, pointer.value];
  if (!found || !at || cut?.drawing !== found.drawing) return undefined;
  const isUnderPointer = geometry.isPointInPath(found.path, ...inPicture(cut, at), "evenodd");
  return isUnderPointer && !litPoint.value && !litComponent.value
    ? { index: found.index, layer: cut, polygons: found.polygons }
    : undefined;
});

/** Answers questions about paths, and paints nothing. */
const geometry = Object.assign(document.createElement("canvas").getContext("2d")!, {
  lineWidth: LINE_PX,
});

/** From the pixels of the view to those of the picture. */
function inPicture({ place, made }: Layer, at: Pair): Pair {
  const [start, end] = [place([0, 0]), place(made.size)];
  return at.map(
    (value, axis) => ((value - start[axis]) / (end[axis] - start[axis])) * made.size[axis],
  ) as Pair;
}

/** Clockwise from the top left, a margin outside the picture. */
function cornersOf([width, height]: Pair): Pair[] {
  const [low, right, bottom] = [-MARGIN_PX, width + MARGIN_PX, height + MARGIN_PX];
  return [
    [low, low],
    [right, low],
    [right, bottom],
    [low, bottom],
  ];
}

/**
 * Each end is led straight to the nearest margin, and along the margin to the first corner. From an
 * end outside the picture that way is out of sight. Ends inside it are at vertices, where an even
 * number of them meet, so their ways cancel.
 */
function closed(lines: Pair[][], size: Pair): Pair[][] {
  const corners = cornersOf(size);
  const ends: Pair[] = [];
  const wayOut = (end: Pair): Pair[] => {
    const isNear = ([x, y]: Pair) => Math.hypot(x - end[0], y - end[1]) < JOIN_PX;
    const [x, y] = ends.find(isNear) ?? ends[ends.push(end) - 1];
    const distances = [y, size[0] - x, size[1] - y, x];
    const side = distances.indexOf(Math.min(...distances));
    const exit: Pair = side % 2 === 0 ? [x, corners[side][1]] : [corners[side][0], y];
    return [[x, y], exit, ...corners.slice(0, side + 1).reverse()];
  };
  return lines.map((line) => [...wayOut(line[0]).reverse(), ...line, ...wayOut(line.at(-1)!)]);
}

function pathOf(lines: Pair[][]): Path2D {
  return new Path2D(lines.map((line) => `M${line.join("L")}`).join(""));
}
