import { TruecurveError, messageOf } from "./error.js";
import { aspectRatio } from "./view.js";
const VERSION = "1";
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
  variables: (value) => ({ variables: value.split(/[\s,]+/) }),
  parameters: (value) => ({ parameters: Object.fromEntries(readPairs(value, "=", "a = 1/2")) }),
  domain: (value) => ({ domain: readPairs(value, "..", "0..1") }),
  box: (value) => ({ box: readPairs(value, "..", "-2..2, -2..2, 0..pi") }),
  viewpoint: (value) => ({ viewpoint: readViewpoint(value) }),
  timeout: (value) => ({ timeoutMs: readSeconds(value) * 1e3 }),
  version(value) {
    if (value !== VERSION) throw new Error(`this truecurve reads version ${VERSION} only`);
    return {};
  }
};
const CURVE_SETTINGS = {
  color: (color) => ({ color }),
  dashed: (value) => ({ dashed: readFlag(value) }),
  label: (label) => ({ label })
};
const settingNames = Object.keys(FIGURE_SETTINGS);
function parseBlock(text, overrides = {}, room = DEFAULT_SIZE) {
  const curves = [];
  const styles = [];
  const options = {};
  const apply = (name, value) => {
    if (Object.hasOwn(FIGURE_SETTINGS, name)) {
      const setting = FIGURE_SETTINGS[name](value);
      if (setting.parameters) setting.parameters = { ...options.parameters, ...setting.parameters };
      Object.assign(options, setting);
    } else if (Object.hasOwn(CURVE_SETTINGS, name)) {
      if (styles.length === 0) throw new Error("it must come after the curve that it is for");
      Object.assign(styles[styles.length - 1], CURVE_SETTINGS[name](value));
    } else {
      throw new Error(
        `the settings are ${[...settingNames, ...Object.keys(CURVE_SETTINGS)].join(", ")}`
      );
    }
  };
  text.split(LINE_BREAK).forEach((untrimmed, index) => {
    const line = untrimmed.trim().normalize();
    if (line === "" || line.startsWith("#")) return;
    const [, name, value] = SETTING.exec(line) ?? [];
    if (name) return blame(`line ${index + 1}, ${name}`, () => apply(name.toLowerCase(), value));
    curves.push(line);
    styles.push({});
  });
  for (const [name, value] of Object.entries(overrides))
    blame(name, () => apply(name, value.trim()));
  if (curves.length === 0) throw new TruecurveError("invalid", "there is no curve to draw");
  options.size ??= sizeWithin(room, options.window);
  return { curves, options: { ...options, styles } };
}
function formatBlock({ curves, options }) {
  const ranges = (list) => list?.map((range) => range.join("..")).join(", ");
  const assignments = Object.entries(options.parameters ?? {}).map((pair) => pair.join(" = "));
  const { theme, axes, grid, marks, hull, title, timeoutMs } = options;
  const figure = {
    ...{ window: ranges(options.window), size: options.size?.join(" x ") },
    ...{ theme, axes, grid, marks, hull, title, variables: options.variables?.join(", ") },
    ...{ parameters: assignments.join(", ") || void 0, domain: ranges(options.domain) },
    ...{ box: ranges(options.box), viewpoint: options.viewpoint?.join(", ") },
    timeout: timeoutMs === void 0 ? void 0 : timeoutMs / 1e3
  };
  const lines = (settings) => Object.entries(settings).flatMap(
    ([name, value]) => value === void 0 ? [] : `${name}: ${value}`
  );
  const body = curves.flatMap((curve, index) => [curve, ...lines(options.styles?.[index] ?? {})]);
  return [...body, ...lines(figure)].map((line) => line.split(LINE_BREAK).join(" ")).join("\n");
}
function embedFragment(block) {
  const escape = (symbol) => `%${symbol.charCodeAt(0).toString(16).toUpperCase()}`;
  return `#v=${VERSION}&block=${encodeURIComponent(block).replace(/[()'*!~]|\.$/g, escape)}`;
}
function blame(place, work) {
  try {
    work();
  } catch (cause) {
    throw new TruecurveError("invalid", `${place}: ${messageOf(cause)}`, { cause });
  }
}
function sizeWithin([width, height], window) {
  const aspect = window ? aspectRatio(window) : Infinity;
  if (aspect > MAX_ASPECT || aspect < 1 / MAX_ASPECT) return [width, height];
  const sides = [Math.min(width, height * aspect), Math.min(height, width / aspect)];
  return sides.map((side) => Math.max(1, Math.round(side)));
}
function readPairs(value, separator, example) {
  return value.split(",").map((item) => {
    const sides = item.split(separator).map((side) => side.trim());
    if (sides.length !== 2 || sides.includes("") || item.includes("...")) {
      throw new Error(`expected a list such as "${example}", with commas between items`);
    }
    return sides;
  });
}
function readWindow(value) {
  const ends = value.split(/\s*\.\.(?!\.)\s*|[\s,;[\]]+/).filter(Boolean);
  if (ends.length !== 2 && ends.length !== 4 || value.includes("...")) {
    throw new Error('expected ranges such as "-2..2, -1..1"');
  }
  const window = [ends.slice(0, 2), ends.slice(-2)];
  aspectRatio(window);
  aspectRatio([window[1], window[0]]);
  return window;
}
function readViewpoint(value) {
  const [x, y, z, extra] = value.split(/[\s,]+/);
  if (!z || extra !== void 0) throw new Error('expected a direction such as "3, 2, 1"');
  return [x, y, z];
}
function readSize(value) {
  const [, width, height = width] = /^(\d+)(?:(?:\s*[x×,]\s*|\s+)(\d+))?$/i.exec(value) ?? [];
  if (!width) throw new Error('expected pixels such as "480 x 360"');
  return [Number(width), Number(height)];
}
function readSeconds(value) {
  if (!/^\d*\.?\d+$/.test(value)) throw new Error("expected a number of seconds");
  return Number(value);
}
function readFlag(value) {
  if (/^(true|yes|on|)$/i.test(value)) return true;
  if (/^(false|no|off)$/i.test(value)) return false;
  throw new Error("expected true or false");
}
function readWord(value, words) {
  const word = words.find((known) => known === value.toLowerCase());
  if (!word) throw new Error(`expected one of ${words.join(", ")}`);
  return word;
}
export {
  embedFragment,
  formatBlock,
  parseBlock,
  settingNames
};
