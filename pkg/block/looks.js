import { sliderValues } from "./slider.js";
const ERROR_LOOK = "padding:.5em .75em;border-left:3px solid #e0483f;background:#e0483f1a;overflow-wrap:anywhere;text-align:left";
const EXCERPT_LOOK = "display:block;white-space:pre;overflow-x:auto;font-family:monospace";
const REMARK_LOOK = "display:block;margin-top:4px;font:14px/1.4 sans-serif;text-align:left;overflow-wrap:anywhere";
const SLIDER_LOOK = {
  row: "display:flex;align-items:center;gap:8px;margin:0;font:14px sans-serif;text-align:left",
  input: "flex:1;min-width:0;height:36px;margin:0;touch-action:pan-y;appearance:auto"
};
function assignment(name, value) {
  return `${name} = ${value.replace(/^-/, "\u2212")}`;
}
function tracksOf({ sliders = [], options }) {
  const tracks = sliders.map((slider) => {
    const start = String(options.parameters[slider.name]);
    const values = sliderValues(slider, start);
    return { name: slider.name, values, start: values.indexOf(start) };
  });
  const lengths = tracks.flatMap(({ name, values }) => values.map((one) => (name + one).length));
  const width = lengths.reduce((a, b) => Math.max(a, b), 0) + 2;
  const textLook = `white-space:nowrap;font-variant-numeric:tabular-nums;min-width:${width}ch`;
  return tracks.map((track) => ({ ...track, textLook }));
}
export {
  ERROR_LOOK,
  EXCERPT_LOOK,
  REMARK_LOOK,
  SLIDER_LOOK,
  assignment,
  tracksOf
};
