// The block format: a curve a line, and settings as "name: value". See docs/embedding.md.
import { TruecurveError, messageOf } from "./error.js";
import { checkKeys } from "./keys.js";
import type { CurveOptions, Figure, Range, Style } from "./types/index.js";
import { type Pair, aspectRatio } from "./view.js";

export type BlockOptions = Omit<CurveOptions, "onProgress"> & Figure;

/** The arguments of `svg`. */
export interface Block {
  curves: string[];
  options: BlockOptions;
}

/** Settings by name, with values as a block would spell them. */
export type Settings = Record<string, string>;

const VERSION = "1";
const DEFAULT_SIZE: Pair = [480, 360];
/** A window that is longer than this, either way, is stretched rather than shown as a sliver. */
const MAX_ASPECT = 4;

/** A shorter word before a colon is left to the curve, as in GeoGebra's "c: x² + y² = 1". */
const SETTING = /^([a-z]{3,})\s*:(?!=)\s*(.*)$/i;
const LINE_BREAK = /\r\n|[\n\r\u0085\u2028\u2029]/;

const FIGURE_SETTINGS: Record<string, (value: string) => BlockOptions> = {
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
  timeout: (value) => ({ timeoutMs: readSeconds(value) * 1000 }),
  version(value) {
    if (value !== VERSION) throw new Error(`this truecurve reads version ${VERSION} only`);
    return {};
  },
};

const CURVE_SETTINGS: Record<string, (value: string) => Style> = {
  color: (color) => ({ color }),
  dashed: (value) => ({ dashed: readFlag(value) }),
  label: (label) => ({ label }),
};

/** The settings that apply to a whole figure. They are also attributes and command-line flags. */
export const settingNames: readonly string[] = Object.keys(FIGURE_SETTINGS);

/**
 * Reads a block. `overrides` win over its own settings. With no size, the figure is as large as
 * fits in `room`, at equal scales.
 */
export function parseBlock(text: string, overrides: Settings = {}, room = DEFAULT_SIZE): Block {
  const curves: string[] = [];
  const styles: Style[] = [];
  const options: BlockOptions = {};
  const apply = (name: string, value: string) => {
    if (Object.hasOwn(FIGURE_SETTINGS, name)) {
      const setting = FIGURE_SETTINGS[name](value);
      if (setting.parameters) setting.parameters = { ...options.parameters, ...setting.parameters };
      Object.assign(options, setting);
    } else if (Object.hasOwn(CURVE_SETTINGS, name)) {
      if (styles.length === 0) throw new Error("it must come after the curve that it is for");
      Object.assign(styles[styles.length - 1], CURVE_SETTINGS[name](value));
    } else {
      throw new Error(
        `the settings are ${[...settingNames, ...Object.keys(CURVE_SETTINGS)].join(", ")}`,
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

/** The text of a block that `parseBlock` reads as this one. */
export function formatBlock({ curves, options }: Block): string {
  checkKeys("options", options, [...settingNames, "styles", "timeoutMs"]);
  const ranges = (list?: Range[]) => list?.map((range) => range.join("..")).join(", ");
  const assignments = Object.entries(options.parameters ?? {}).map((pair) => pair.join(" = "));
  const { theme, axes, grid, marks, hull, title, timeoutMs } = options;
  const figure = {
    ...{ window: ranges(options.window), size: options.size?.join(" x ") },
    ...{ theme, axes, grid, marks, hull, title, variables: options.variables?.join(", ") },
    ...{ parameters: assignments.join(", ") || undefined, domain: ranges(options.domain) },
    ...{ box: ranges(options.box), viewpoint: options.viewpoint?.join(", ") },
    timeout: timeoutMs === undefined ? undefined : timeoutMs / 1000,
  };
  const lines = (settings: object) =>
    Object.entries(settings).flatMap(([name, value]) =>
      value === undefined ? [] : `${name}: ${value}`,
    );
  const body = curves.flatMap((curve, index) => [curve, ...lines(options.styles?.[index] ?? {})]);
  return [...body, ...lines(figure)].map((line) => line.split(LINE_BREAK).join(" ")).join("\n");
}

/** What to append to the address of `embed.html`. Chat apps and Markdown leave it whole. */
export function embedFragment(block: string): string {
  const escape = (symbol: string) => `%${symbol.charCodeAt(0).toString(16).toUpperCase()}`;
  return `#v=${VERSION}&block=${encodeURIComponent(block).replace(/[()'*!~]|\.$/g, escape)}`;
}

function blame(place: string, work: () => void): void {
  try {
    work();
  } catch (cause) {
    throw new TruecurveError("invalid", `${place}: ${messageOf(cause)}`, { cause });
  }
}

function sizeWithin([width, height]: Pair, window?: Range[]): Pair {
  const aspect = window ? aspectRatio(window) : Infinity;
  if (aspect > MAX_ASPECT || aspect < 1 / MAX_ASPECT) return [width, height];
  const sides = [Math.min(width, height * aspect), Math.min(height, width / aspect)];
  return sides.map((side) => Math.max(1, Math.round(side))) as Pair;
}

function readPairs(value: string, separator: string, example: string): [string, string][] {
  return value.split(",").map((item) => {
    const sides = item.split(separator).map((side) => side.trim());
    // In "0...5" the third dot could belong to either number or to neither.
    if (sides.length !== 2 || sides.includes("") || item.includes("...")) {
      throw new Error(`expected a list such as "${example}", with commas between items`);
    }
    return sides as [string, string];
  });
}

function readWindow(value: string): Range[] {
  const ends = value.split(/\s*\.\.(?!\.)\s*|[\s,;[\]]+/).filter(Boolean);
  if ((ends.length !== 2 && ends.length !== 4) || value.includes("...")) {
    throw new Error('expected ranges such as "-2..2, -1..1"');
  }
  const window = [ends.slice(0, 2), ends.slice(-2)] as Range[];
  // Each ratio checks its second range.
  aspectRatio(window);
  aspectRatio([window[1], window[0]]);
  return window;
}

function readViewpoint(value: string): [string, string, string] {
  const [x, y, z, extra] = value.split(/[\s,]+/);
  if (!z || extra !== undefined) throw new Error('expected a direction such as "3, 2, 1"');
  return [x, y, z];
}

function readSize(value: string): Pair {
  const [, width, height = width] = /^(\d+)(?:(?:\s*[x×,]\s*|\s+)(\d+))?$/i.exec(value) ?? [];
  if (!width) throw new Error('expected pixels such as "480 x 360"');
  return [Number(width), Number(height)];
}

function readSeconds(value: string): number {
  if (!/^\d*\.?\d+$/.test(value)) throw new Error("expected a number of seconds");
  return Number(value);
}

function readFlag(value: string): boolean {
  if (/^(true|yes|on|)$/i.test(value)) return true;
  if (/^(false|no|off)$/i.test(value)) return false;
  throw new Error("expected true or false");
}

function readWord<const Word extends string>(value: string, words: Word[]): Word {
  const word = words.find((known) => known === value.toLowerCase());
  if (!word) throw new Error(`expected one of ${words.join(", ")}`);
  return word;
}
