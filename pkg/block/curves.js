import { ask } from "../inquiry.js";
function* inquireCurves(engine, block) {
  const { options } = block;
  const lines = yield* ask(() => engine.parseLines(block.curves, options));
  const curves = [];
  for (const [index, { role, text, definitions }] of lines.entries()) {
    const label = options.styles?.[index]?.label;
    if (role === "continuation") curves[curves.length - 1].label ??= label;
    if (role !== "curve") continue;
    const all = [.../* @__PURE__ */ new Set([...options.definitions ?? [], ...definitions])];
    const own = { ...options, definitions: all, styles: [], labelledPoints: [], shade: [] };
    curves.push({ text, options: own, label, line: block.lines?.[index] });
  }
  return curves;
}
export {
  inquireCurves
};
