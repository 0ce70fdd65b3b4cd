// What a static figure and a live one have in common, so that nothing moves when one becomes the other.
import type { Block } from "./read.js";
import { sliderValues } from "./slider.js";

export const ERROR_LOOK =
  "padding:.5em .75em;border-left:3px solid #e0483f;background:#e0483f1a;overflow-wrap:anywhere;text-align:left";
export const EXCERPT_LOOK = "display:block;white-space:pre;overflow-x:auto;font-family:monospace";
export const REMARK_LOOK =
  "display:block;margin-top:4px;font:14px/1.4 sans-serif;text-align:left;overflow-wrap:anywhere";
export const SLIDER_LOOK = {
  row: "display:flex;align-items:center;gap:8px;margin:0;font:14px sans-serif;text-align:left",
  input: "flex:1;min-width:0;height:36px;margin:0;touch-action:pan-y;appearance:auto",
};

export function assignment(name: string, value: string): string {
  return `${name} = ${value.replace(/^-/, "−")}`;
}

/** A slider's values, the index of the one it starts at, and the style of the text before it. */
export interface Track {
  name: string;
  values: string[];
  start: number;
  textLook: string;
}

/** Every text has room for the longest, so that the tracks line up and keep still. */
export function tracksOf({ sliders = [], options }: Block): Track[] {
  const tracks = sliders.map((slider) => {
    const start = String(options.parameters![slider.name]);
    const values = sliderValues(slider, start);
    return { name: slider.name, values, start: values.indexOf(start) };
  });
  const lengths = tracks.flatMap(({ name, values }) => values.map((one) => (name + one).length));
  const width = lengths.reduce((a, b) => Math.max(a, b), 0) + 2;
  const textLook = `white-space:nowrap;font-variant-numeric:tabular-nums;min-width:${width}ch`;
  return tracks.map((track) => ({ ...track, textLook }));
}
