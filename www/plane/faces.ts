// The face under the pointer. The picture is cut along the curve into patches of pixels. A patch is
// connected and misses the curve, so it lies in one face, and the engine says in which.
import { computed, effect, signal } from "@preact/signals";
import { type Pair, pointAt } from "truecurve/view";
import { tab } from "../document/store.js";
import { selectedCurve } from "../work/curves.js";
import { frame } from "../work/frame.js";
import { Task } from "../work/task.js";
import { colorOf } from "../ui/theme.js";
import { litComponent, litPoint, pointer } from "./hover.js";
import { type Layer, layers } from "./layers.js";
import { Pen } from "./pen.js";

/** Pixels of the picture to one of the patches. */
const SHRINK = 2;
/** A face lights up only under a pointer at rest, so that crossing the picture flashes nothing. */
const REST_MS = 300;
/** Smaller patches are specks between strokes, and stay unlit. */
const MIN_PATCH_PIXELS = 4;
const INK = -1;

interface Patches {
  size: Pair;
  /** For each pixel, row by row, the number of its patch from 1, or INK. */
  labels: Int32Array;
  /** For each patch, a pixel of it, unless it is a speck. */
  samples: (Pair | undefined)[];
}

const layer = computed(() => {
  const found = layers.value.find(({ curve }) => curve && curve === selectedCurve.value);
  const hasFaces =
    (found?.topology?.faces ?? 0) > 1 && !found?.isOutdated && !found?.curve?.isRegion;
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

const faces = new Task({
  input: () => (rest.value ? layer.value?.curve?.picture.outcome.value?.input : undefined),
  async work({ source, frame }, { signal }) {
    const cut = layer.value!;

    const patches = patchesOf(cut);
    const engine = await cut.curve!.engine();
    const faceOfPatch = [];
    // These calls get no signal, since cutting one short would cost the worker its analysis.
    for (const sample of patches.samples) {
      signal.throwIfAborted();
      const point = sample && pointAt(frame.window, frame.size, sample);
      faceOfPatch.push(point && (await engine.locate(source.text, point, source.options)).index);
    }
    return { drawing: cut.drawing, patches, faceOfPatch };
  },
});

const face = computed(() => {
  const index = faceAt(rest.value);
  return faceAt(pointer.value) === index && !litPoint.value && !litComponent.value
    ? index
    : undefined;
});

export const litFace = computed(() => {
  const [index, map] = [face.value, faces.output.value];
  if (index === undefined || !map || !layer.value) return undefined;
  const isLit = map.faceOfPatch.map((other) => other === index);
  return { index, layer: layer.value, image: stencil(map.patches, isLit, layer.value.color) };
});

function faceAt(at?: Pair): number | undefined {
  const [map, cut] = [faces.output.value, layer.value];
  if (!map || !at || cut?.drawing !== map.drawing) return undefined;
  const [start, end] = [cut.place([0, 0]), cut.place(cut.made.size)];
  const { size, labels } = map.patches;
  const [x, y] = at.map((value, axis) =>
    Math.floor(((value - start[axis]) / (end[axis] - start[axis])) * size[axis]),
  );
  return map.faceOfPatch[labels[y * size[0] + x] - 1];
}

function canvasOf([width, height]: Pair): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  return canvas.getContext("2d", { willReadFrequently: true })!;
}

function patchesOf({ drawing, made }: Layer): Patches {
  const size = made.size.map((side) => Math.floor(side / SHRINK)) as Pair;
  const context = canvasOf(size);
  const lines = drawing.polylines.map(({ points }) =>
    points.map(([x, y]): Pair => [x / SHRINK, y / SHRINK]),
  );
  new Pen(context).lines(lines, { color: "text", width: 1.5 });
  const { data } = context.getImageData(0, 0, ...size);
  const labels = new Int32Array(size[0] * size[1]).map((_, index) =>
    data[4 * index + 3] > 0 ? INK : 0,
  );
  const samples: Patches["samples"] = [];
  for (let seed = labels.indexOf(0); seed >= 0; seed = labels.indexOf(0, seed)) {
    const area = flood(labels, size[0], seed, samples.length + 1);
    const centre = [seed % size[0], Math.floor(seed / size[0])].map(
      (at) => (at + 0.5) * SHRINK,
    ) as Pair;
    samples.push(area >= MIN_PATCH_PIXELS ? centre : undefined);
  }
  return { size, labels, samples };
}

/** Gives `label` to the unlabelled pixels that are connected to `seed`, and counts them. */
function flood(labels: Int32Array, width: number, seed: number, label: number): number {
  const reached: number[] = [];
  const reach = (pixel: number) => {
    if (labels[pixel] !== 0) return;
    labels[pixel] = label;
    reached.push(pixel);
  };
  reach(seed);
  for (const pixel of reached) {
    if (pixel % width > 0) reach(pixel - 1);
    if (pixel % width < width - 1) reach(pixel + 1);
    if (pixel >= width) reach(pixel - width);
    if (pixel + width < labels.length) reach(pixel + width);
  }
  return reached.length;
}

function stencil({ size, labels }: Patches, isLit: boolean[], color: string): HTMLCanvasElement {
  const context = canvasOf(size);
  context.fillStyle = colorOf(color);
  context.fillRect(0, 0, ...size);
  const image = context.getImageData(0, 0, ...size);
  labels.forEach(
    (label, pixel) => (image.data[4 * pixel + 3] = label !== INK && isLit[label - 1] ? 255 : 0),
  );
  context.putImageData(image, 0, 0);
  return context.canvas;
}
