// What a static figure and a live one have in common, so that nothing moves when one becomes the other.

export const ERROR_LOOK =
  "padding:.5em .75em;border-left:3px solid #e0483f;background:#e0483f1a;overflow-wrap:anywhere;text-align:left";
export const EXCERPT_LOOK = "display:block;white-space:pre;overflow-x:auto;font-family:monospace";
export const REMARK_LOOK =
  "display:block;margin-top:4px;font:14px/1.4 sans-serif;text-align:left;overflow-wrap:anywhere";
export const SLIDER_LOOK = {
  row: "display:flex;align-items:center;gap:8px;margin:0;font:14px sans-serif;text-align:left",
  text: "white-space:nowrap;font-variant-numeric:tabular-nums",
  input: "flex:1;min-width:0;height:36px;margin:0;touch-action:pan-y;appearance:auto",
};

export function assignment(name: string, value: string): string {
  return `${name} = ${value.replace(/^-/, "−")}`;
}
