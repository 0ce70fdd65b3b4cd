// From the arguments of a figure to the text of a block.
import { checkKeys } from "../keys.js";
import type { Range } from "../types/index.js";
import { type Block, LINE_BREAK } from "./read.js";

const KEYS = `window size theme axes grid marks hull title variables parameters domain box viewpoint
  timeout timeoutMs version styles conventions definitions labelledPoints legend axisNames piTicks caption
  shade periodic regions inSpace`;
const TICKS = { none: "decimal", x: "pi", y: "decimal, pi", both: "pi, pi" };

/** Three dots in a row, as in "-2...5", would be refused. */
function formatRange(ends: Range): string {
  return ends.join(ends.join("..").includes("...") ? " .. " : "..");
}

/** The text of a block that `parseBlock` reads as this one. */
export function formatBlock({ curves, options, sliders, summary, coordinates }: Block): string {
  checkKeys("options", options, KEYS.split(/\s+/));
  const ranges = (list?: Range[]) => list?.map(formatRange).join(", ");
  const assignments = Object.entries(options.parameters ?? {}).map((pair) => pair.join(" = "));
  const { theme, axes, grid, marks, hull, title, timeoutMs, legend, caption, piTicks } = options;
  const settings = [
    { version: options.conventions === "calculator" ? 2 : undefined },
    ...(options.definitions ?? []).flatMap((define) => (curves.includes(define) ? [] : { define })),
    ...curves.flatMap((curve, index) => [curve, options.styles?.[index] ?? {}]),
    ...(options.labelledPoints ?? []).map(({ at, label, color }) => ({ point: at, label, color })),
    ...(options.shade ?? []).map((point) => ({ shade: `(${point.join(", ")})` })),
    ...(sliders ?? []).map(({ name, min, max, step }) => ({
      slider: `${name} = ${formatRange([min, max])}${step === undefined ? "" : `, step ${step}`}`,
    })),
    { window: ranges(options.window), size: options.size?.join(" x ") },
    { theme, axes, grid, marks, hull, title, variables: options.variables?.join(", ") },
    { parameters: assignments.join(", ") || undefined, domain: ranges(options.domain) },
    { box: ranges(options.box), viewpoint: options.viewpoint?.join(", ") },
    { periodic: options.periodic?.join(", ") || undefined, regions: options.regions },
    { space: options.inSpace },
    { timeout: timeoutMs === undefined ? undefined : timeoutMs / 1000 },
    { xlabel: options.axisNames?.x, ylabel: options.axisNames?.y },
    { ticks: piTicks && TICKS[piTicks], legend, caption, summary, coordinates },
  ];
  const lines = settings.flatMap((item) =>
    typeof item === "string"
      ? item
      : Object.entries(item).flatMap(([name, value]) =>
          value === undefined ? [] : `${name}: ${value}`,
        ),
  );
  return lines.map((line) => line.split(LINE_BREAK).join(" ")).join("\n");
}

/**
 * What to append to the address of `embed.html`. Chat apps and Markdown leave it whole. A block of
 * a later version says so in its own text.
 */
export function embedFragment(block: string): string {
  const escape = (symbol: string) => `%${symbol.charCodeAt(0).toString(16).toUpperCase()}`;
  return `#v=1&block=${encodeURIComponent(block).replace(/[()'*!~]|\.$/g, escape)}`;
}
