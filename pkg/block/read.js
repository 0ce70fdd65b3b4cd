import { TruecurveError, messageOf } from "../error.js";
import { aspectRatio } from "../view.js";
import { readSlider, startOf } from "./slider.js";
import {
  readFlag,
  readPairs,
  readPoint,
  readSeconds,
  readShade,
  readSize,
  readTicks,
  readViewpoint,
  readWindow,
  readWord
} from "./values.js";
const DEFAULT_SIZE = [480, 360];
const MAX_ASPECT = 4;
const SETTING = /^([a-z]{3,})\s*:(?!=)\s*(.*)$/i;
const LINE_BREAK = /\r\n|[\n\r\u0085\u2028\u2029]/;
const FIGURE_SETTINGS = {
  window: (value) => ({ window: readWindow(value) }),
  size: (value) => ({ size: readSize(value) }),
  theme: (value) => ({ theme: readWord(value, ["auto", "light", "dark"]) }),
  axes: (value) => ({ axes: readFlag(value) }),
  grid: (value) => ({ grid: readFlag(value) }),
  marks: (value) => ({ marks: readWord(value, ["none", "singular", "all"]) }),
  hull: (value) => ({ hull: readFlag(value) }),
  title: (title) => ({ title }),
  shade: (value, { shade = [] }) => ({ shade: [...shade, readShade(value)] }),
  variables: (value) => ({ variables: value.split(/[\s,]+/) }),
  parameters: (value, { parameters }) => ({
    parameters: { ...parameters, ...Object.fromEntries(readPairs(value, "=", "a = 1/2")) }
  }),
  domain: (value) => ({ domain: readPairs(value, "..", "0..1") }),
  box: (value) => ({ box: readPairs(value, "..", "-2..2, -2..2, 0..pi") }),
  periodic: (value) => ({ periodic: value.split(/[\s,]+/) }),
  regions: (value) => ({ regions: readFlag(value) }),
  space: (value) => ({ inSpace: readFlag(value) }),
  viewpoint: (value) => ({ viewpoint: readViewpoint(value) }),
  timeout: (value) => ({ timeoutMs: readSeconds(value) * 1e3 }),
  xlabel: (x, { axisNames }) => ({ axisNames: { ...axisNames, x } }),
  ylabel: (y, { axisNames }) => ({ axisNames: { ...axisNames, y } }),
  ticks: (value) => ({ piTicks: readTicks(value) }),
  legend: (value) => ({ legend: readFlag(value) }),
  caption: (caption) => ({ caption }),
  define: (text, { definitions = [] }) => ({ definitions: [...definitions, text] })
};
const CURVE_SETTINGS = {
  color: (color) => ({ color }),
  dashed: (value) => ({ dashed: readFlag(value) }),
  label: (label) => ({ label })
};
const settingNames = [
  ...Object.keys(FIGURE_SETTINGS),
  ...["version", "slider", "point", "summary", "coordinates"]
];
function parseBlock(text, overrides = {}, room = DEFAULT_SIZE) {
  const reader = new BlockReader();
  text.split(LINE_BREAK).forEach((untrimmed, index) => {
    const line = untrimmed.trim().normalize();
    if (line === "" || line.startsWith("#")) return;
    const [, name, value] = SETTING.exec(line) ?? [];
    if (name) reader.addSetting(value, { name, line: index + 1 });
    else reader.addCurve(line, index + 1);
  });
  for (const [name, value] of Object.entries(overrides)) reader.addSetting(value.trim(), { name });
  return reader.finish(room);
}
class BlockReader {
  #block = { curves: [], options: {} };
  #styles = [];
  #lines = [];
  #sliders = /* @__PURE__ */ new Map();
  #version;
  /** What `color`, `dashed` and `label` apply to. */
  #latest;
  addCurve(text, line) {
    this.#block.curves.push(text);
    this.#styles.push(this.#latest = {});
    this.#lines.push(line);
  }
  addSetting(value, place) {
    const [name, { options }] = [place.name.toLowerCase(), this.#block];
    blame(place, () => {
      if (name === "version") this.#setVersion(value, place);
      else if (name === "slider") this.#addSlider(value, place);
      else if (name === "point")
        (options.labelledPoints ??= []).push(this.#latest = readPoint(value));
      else if (name === "summary" || name === "coordinates") this.#block[name] = readFlag(value);
      else if (Object.hasOwn(CURVE_SETTINGS, name)) this.#setStyle(CURVE_SETTINGS[name](value));
      else if (Object.hasOwn(FIGURE_SETTINGS, name))
        Object.assign(options, FIGURE_SETTINGS[name](value, options));
      else {
        const names = [...settingNames, ...Object.keys(CURVE_SETTINGS)];
        throw new Error(`the settings are ${names.join(", ")}`);
      }
    });
  }
  finish(room) {
    const { curves, options } = this.#block;
    for (const [name, { slider, place }] of this.#sliders) {
      const start = options.parameters?.[name] ?? this.#takeAssignment(name);
      blame(place, () => this.#setValue(name, startOf(slider, start)));
      (this.#block.sliders ??= []).push(slider);
    }
    if (curves.length === 0 && !options.labelledPoints)
      throw new TruecurveError("invalid", "there is no curve to draw");
    if (this.#version === "2") options.conventions = "calculator";
    options.size ??= sizeWithin(room, options.window);
    options.styles = this.#styles;
    return Object.defineProperty(this.#block, "lines", { value: this.#lines });
  }
  #setVersion(value, { line }) {
    if (value !== "1" && value !== "2")
      throw new Error("this truecurve reads versions 1 and 2 only");
    this.#version ??= value;
    if (line && value !== this.#version)
      throw new Error(`the block is already of version ${this.#version}`);
  }
  #addSlider(value, place) {
    const { slider, start } = readSlider(value);
    if (place.line && this.#sliders.has(slider.name))
      throw new Error(`${slider.name} has a slider already`);
    this.#sliders.set(slider.name, { slider, place });
    if (start !== void 0) this.#setValue(slider.name, start);
  }
  /** Removes a line such as "a = 2", and gives its number. */
  #takeAssignment(name) {
    const { curves } = this.#block;
    const sides = curves.map((curve) => /^(\S+?)\s*=\s*([-+−]?[\d./]+)$/.exec(curve));
    const index = sides.findIndex((match) => match?.[1] === name);
    if (index < 0) return void 0;
    for (const list of [curves, this.#styles, this.#lines]) list.splice(index, 1);
    return sides[index][2];
  }
  #setValue(name, value) {
    const { options } = this.#block;
    options.parameters = { ...options.parameters, [name]: value };
  }
  #setStyle(style) {
    if (!this.#latest) throw new Error("it must come after the curve that it is for");
    if ("at" in this.#latest && "dashed" in style) throw new Error("a point cannot be dashed");
    Object.assign(this.#latest, style);
  }
}
function blame({ name, line }, work) {
  try {
    work();
  } catch (cause) {
    const place = line ? `line ${line}, ${name}` : name;
    throw new TruecurveError("invalid", `${place}: ${messageOf(cause)}`, { cause, line });
  }
}
function sizeWithin([width, height], window) {
  const aspect = window ? aspectRatio(window) : Infinity;
  if (aspect > MAX_ASPECT || aspect < 1 / MAX_ASPECT) return [width, height];
  const sides = [Math.min(width, height * aspect), Math.min(height, width / aspect)];
  return sides.map((side) => Math.max(1, Math.round(side)));
}
export {
  LINE_BREAK,
  parseBlock,
  settingNames
};
