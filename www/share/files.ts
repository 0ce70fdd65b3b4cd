// The files that can be saved.
import type { Block } from "truecurve/block";
import { state } from "../document/store.js";
import { spaceHull } from "../space/content.js";
import { colorOf } from "../ui/theme.js";
import { isInSpace, shownCurves } from "../work/curves.js";
import { systemInSpace } from "../work/projection.js";
import { engineOf } from "../work/engines.js";
import { hull } from "../work/hull.js";
import { markedPoints } from "../work/points.js";
import type { Control } from "../work/task.js";
import { resultsJson } from "./results.js";

const PNG_DENSITY = 2;

export interface Format {
  name: string;
  file: string;
  /** Absent when the figure has no such form. */
  make?: (control: Control) => Promise<Blob>;
}

export function formatsOf(block: Block | undefined): Format[] {
  const text =
    (type: string, make: (control: Control) => Promise<string>) => async (control: Control) =>
      new Blob([await make(control)], { type });
  const svg = block && ((control: Control) => figureText("svg", block, control));
  const tikz = block && ((control: Control) => figureText("tikz", block, control));
  // The engine's figures show neither the graph nor the view of space that the user has chosen.
  const isScreenOnly = isInSpace.value || state.value.show !== "curve";
  const png =
    isScreenOnly || !svg ? screenPng : async (control: Control) => rasterized(await svg(control));
  const mesh = (call: "obj" | "stl", type: string) => ({
    name: call.toUpperCase(),
    file: `hull.${call}`,
    make: spaceHull.value && text(type, (control) => meshText(call, control)),
  });
  return [
    { name: "SVG", file: "figure.svg", make: svg && text("image/svg+xml", svg) },
    { name: "PNG", file: "figure.png", make: png },
    { name: "TikZ", file: "figure.tex", make: tikz && text("application/x-tex", tikz) },
    {
      name: "JSON",
      file: "results.json",
      make: text("application/json", () => Promise.resolve(resultsJson())),
    },
    ...(isInSpace.value && !systemInSpace.value
      ? [mesh("obj", "model/obj"), mesh("stl", "model/stl")]
      : []),
  ];
}

export async function figureText(
  call: "svg" | "tikz",
  { curves, options }: Block,
  control: Control,
) {
  // The worker of the first curve, or of the projection, has its analysis at hand.
  const engine = await (shownCurves.value[0]?.pictureEngine() ?? engineOf("projection"));
  const points = systemInSpace.value ? [] : markedPoints.value.map(({ spot }) => spot.exact);
  return engine[call](curves, { ...options, ...control, points });
}

async function meshText(call: "obj" | "stl", control: Control): Promise<string> {
  const { texts, options } = hull.outcome.value!.input;
  return (await engineOf("hull"))[call](texts, { ...options, ...control });
}

/** As an image, an SVG document can run no script and reach nothing in the page. */
export function imageUrl(svg: string): string {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

export function download(file: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function rasterized(svg: string): Promise<Blob> {
  const image = Object.assign(new Image(), { src: imageUrl(svg) });
  await image.decode();
  return pngOf(image, PNG_DENSITY);
}

function screenPng(): Promise<Blob> {
  return pngOf(document.querySelector<HTMLCanvasElement>(".stage canvas")!, 1, colorOf("paper"));
}

function pngOf(
  source: HTMLImageElement | HTMLCanvasElement,
  scale: number,
  background = "transparent",
): Promise<Blob> {
  const [width, height] = [source.width * scale, source.height * scale];
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d")!;
  context.fillStyle = background;
  context.fillRect(0, 0, width, height);
  context.drawImage(source, 0, 0, width, height);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("the picture is too large")))),
  );
}
