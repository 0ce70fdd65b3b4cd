// An SVG file that the user has opened, and its hull or union. It is no part of the link.
import { signal } from "@preact/signals";
import type { Hull2 } from "truecurve";
import { engineOf } from "../work/engines.js";
import { Task } from "../work/task.js";
import { count } from "../work/words.js";

export const svgFile = signal<File>();
export const operation = signal<"hull" | "union">("union");

const identityOf = (file?: File) => file && [file.name, file.size, file.lastModified];

export const svgReading = new Task({
  input: () => identityOf(svgFile.value),
  async work() {
    const bytes = new Uint8Array(await svgFile.value!.arrayBuffer());
    const { describeSkipped, readSvg, writeSvg } = await import("truecurve/svg");
    const outlines = readSvg(bytes);
    if (outlines.length === 0 && outlines.skipped.length === 0) throw new Error("it has no shapes");
    const fileOf = (path: string) => writeSvg(path, outlines.viewBox);
    return { outlines, notes: outlines.skipped.map(describeSkipped), fileOf };
  },
});

export const svgResult = new Task({
  input() {
    const { input: file, output } = svgReading.outcome.value ?? {};
    return output && { file, operation: operation.value };
  },
  async work({ operation }, control) {
    const { outlines } = svgReading.output.value!;
    const shapes = operation === "hull" ? outlines : outlines.filled;
    if (shapes.length === 0)
      throw new Error(`it has no ${operation === "hull" ? "" : "filled "}shapes`);
    const engine = await engineOf("file");
    const source = `of ${count(shapes.length, "shape")}`;
    if (operation === "union") {
      const { path, area, contours } = await engine.combine("union", shapes, control);
      return { path, area, summary: `The union ${source} has ${count(contours, "contour")}` };
    }
    const { path = "", area, boundary } = (await engine.convexHull(shapes, control)) as Hull2;
    return { path, area, summary: `The hull ${source} has ${count(boundary.length, "piece")}` };
  },
});

/** Lets the user choose a file. */
export function chooseSvgFile(): void {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    accept: ".svg,image/svg+xml",
    onchange: () => (svgFile.value = input.files?.[0]),
  });
  input.click();
}

addEventListener("dragover", (event) => {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
});

addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  svgFile.value = event.dataTransfer.files[0];
});
