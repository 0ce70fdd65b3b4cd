// The few strokes that the plane view is painted with.
import type { Pair } from "truecurve/view";
import { colorOf } from "../ui/theme.js";

export interface Stroke {
  color: string;
  width: number;
  opacity?: number;
  dashes?: number[];
}

export class Pen {
  constructor(readonly context: CanvasRenderingContext2D) {}

  /** Starts a blank picture of this size, as fine as the screen. */
  clear(size: Pair): void {
    const { context } = this;
    const [width, height] = size.map((side) => Math.round(side * devicePixelRatio));
    if (context.canvas.width !== width || context.canvas.height !== height) {
      Object.assign(context.canvas, { width, height });
    }
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    context.scale(devicePixelRatio, devicePixelRatio);
  }

  /** A line of one point is a dot. */
  lines(lines: Pair[][], { color, width, opacity = 1, dashes = [] }: Stroke): void {
    const { context } = this;
    Object.assign(context, { lineWidth: width, lineCap: "round", lineJoin: "round" });
    Object.assign(context, { strokeStyle: colorOf(color), globalAlpha: opacity });
    context.setLineDash(dashes);
    this.#trace(lines);
    context.stroke();
  }

  /** The union of polygons. */
  area(polygons: Pair[][], color: string, opacity: number): void {
    Object.assign(this.context, { fillStyle: colorOf(color), globalAlpha: opacity });
    this.#trace(polygons);
    this.context.fill();
  }

  disc([x, y]: Pair, radius: number, color: string, opacity = 1): void {
    Object.assign(this.context, { fillStyle: colorOf(color), globalAlpha: opacity });
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.context.fill();
  }

  ring([x, y]: Pair, radius: number, { color, width, opacity = 1 }: Stroke): void {
    Object.assign(this.context, {
      strokeStyle: colorOf(color),
      globalAlpha: opacity,
      lineWidth: width,
    });
    this.context.setLineDash([]);
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.context.stroke();
  }

  /** Text with a rim of paper, so that it can be read over lines. */
  text(text: string, [x, y]: Pair, align: CanvasTextAlign, font: string): void {
    const { context } = this;
    Object.assign(context, { font, textAlign: align, textBaseline: "middle", globalAlpha: 1 });
    Object.assign(context, {
      strokeStyle: colorOf("paper"),
      fillStyle: colorOf("muted"),
      lineWidth: 3,
    });
    context.setLineDash([]);
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }

  #trace(lines: Pair[][]): void {
    this.context.beginPath();
    for (const line of lines.filter((points) => points.length > 0)) {
      this.context.moveTo(...line[0]);
      if (line.length === 1) this.context.lineTo(line[0][0] + 0.01, line[0][1]);
      for (let index = 1; index < line.length; index++) this.context.lineTo(...line[index]);
    }
  }
}
