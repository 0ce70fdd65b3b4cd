import { checkKeys } from "../keys.js";
import { LINE_BREAK } from "./read.js";
const KEYS = `window size theme axes grid marks hull title variables parameters domain box viewpoint
  timeout timeoutMs version styles conventions definitions labelledPoints legend axisNames piTicks caption
  shade periodic regions inSpace`;
const TICKS = { none: "decimal", x: "pi", y: "decimal, pi", both: "pi, pi" };
function formatRange(ends) {
  return ends.join(ends.join("..").includes("...") ? " .. " : "..");
}
function formatBlock({ curves, options, sliders, summary, coordinates }) {
  checkKeys("options", options, KEYS.split(/\s+/));
  const ranges = (list) => list?.map(formatRange).join(", ");
  const assignments = Object.entries(options.parameters ?? {}).map((pair) => pair.join(" = "));
  const { theme, axes, grid, marks, hull, title, timeoutMs, legend, caption, piTicks } = options;
  const settings = [
    { version: options.conventions === "calculator" ? 2 : void 0 },
    ...(options.definitions ?? []).flatMap((define) => curves.includes(define) ? [] : { define }),
    ...curves.flatMap((curve, index) => [curve, options.styles?.[index] ?? {}]),
    ...(options.labelledPoints ?? []).map(({ at, label, color }) => ({ point: at, label, color })),
    ...(options.shade ?? []).map((point) => ({ shade: `(${point.join(", ")})` })),
    ...(sliders ?? []).map(({ name, min, max, step }) => ({
      slider: `${name} = ${formatRange([min, max])}${step === void 0 ? "" : `, step ${step}`}`
    })),
    { window: ranges(options.window), size: options.size?.join(" x ") },
    { theme, axes, grid, marks, hull, title, variables: options.variables?.join(", ") },
    { parameters: assignments.join(", ") || void 0, domain: ranges(options.domain) },
    { box: ranges(options.box), viewpoint: options.viewpoint?.join(", ") },
    { periodic: options.periodic?.join(", ") || void 0, regions: options.regions },
    { space: options.inSpace },
    { timeout: timeoutMs === void 0 ? void 0 : timeoutMs / 1e3 },
    { xlabel: options.axisNames?.x, ylabel: options.axisNames?.y },
    { ticks: piTicks && TICKS[piTicks], legend, caption, summary, coordinates }
  ];
  const lines = settings.flatMap(
    (item) => typeof item === "string" ? item : Object.entries(item).flatMap(
      ([name, value]) => value === void 0 ? [] : `${name}: ${value}`
    )
  );
  return lines.map((line) => line.split(LINE_BREAK).join(" ")).join("\n");
}
function embedFragment(block) {
  const escape = (symbol) => `%${symbol.charCodeAt(0).toString(16).toUpperCase()}`;
  return `#v=1&block=${encodeURIComponent(block).replace(/[()'*!~]|\.$/g, escape)}`;
}
export {
  embedFragment,
  formatBlock
};
