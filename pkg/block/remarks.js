import { TruecurveError, messageOf } from "../error.js";
import { span } from "../fraction.js";
import { answerLater, answerNow, ask } from "../inquiry.js";
import { isRegion, nameOf, summaryOf } from "../words.js";
import { inquireCurves } from "./curves.js";
function remarksOf(engine, block) {
  return answerNow(inquireRemarks(engine, block));
}
function remarksOfAsync(engine, block) {
  return answerLater(inquireRemarks(engine, block));
}
function linesUnder({ notes, summary }) {
  return [...notes.map(({ text }) => text), ...summary];
}
function* inquireRemarks(engine, block) {
  const remarks = { notes: [], summary: [], points: [] };
  const curves = yield* inquireCurves(engine, block);
  const { labelledPoints = [], viewpoint, inSpace, axes, axisNames } = block.options;
  for (const { at } of labelledPoints) remarks.notes.push(...quotientNotes(at));
  const isOblique = viewpoint ? viewpoint.slice(0, 2).some(Number) : inSpace;
  let hasDepth = inSpace;
  for (const { text: curve, options, label, line } of curves) {
    const name = curves.length > 1 ? `${label ?? curve}: ` : "";
    let reading;
    if (!options.box && !/^\s*path\(/.test(curve))
      reading = yield* ask(() => engine.parse(curve, options));
    hasDepth ||= (reading?.dimension ?? 2) > 2;
    if (options.conventions === "calculator") remarks.notes.push(...quotientNotes(curve, line));
    else for (const note of reading?.notes ?? []) remarks.notes.push({ text: name + note, line });
    if (!block.summary && !block.coordinates) continue;
    let sentence;
    try {
      const topology = yield* ask(() => engine.topology(curve, { ...options, classify: true }));
      if (block.coordinates) remarks.points.push(...specialPoints(topology));
      sentence = summaryOf(topology, reading && isRegion(reading));
      if (options.inSpace) sentence = `Seen from above: ${sentence}`;
    } catch (error) {
      if (!(error instanceof TruecurveError)) throw error;
      sentence = `No topology is proved: ${messageOf(error)}`;
    }
    if (block.summary) remarks.summary.push(name + sentence);
  }
  if (hasDepth && isOblique && (axes || axisNames))
    remarks.notes.push({
      text: "A view in space has no axes. Draw them as curves, such as (t, 0, 0), 0 <= t <= 2."
    });
  return remarks;
}
function quotientNotes(text, line) {
  const [, number, letter] = /\/(\d+)(?!e[-+]?\d)(\p{L})(?!\p{L})/u.exec(text) ?? [];
  if (!letter) return [];
  const [typed, other] = [`/${number}${letter}`, `/(${number}${letter})`];
  return [{ text: `In ${typed}, ${letter} multiplies. To divide by it, write ${other}.`, line }];
}
function specialPoints({ vertices }) {
  return vertices.flatMap((vertex) => {
    const { kind, point, box, approximate } = vertex;
    if (kind === "regular" || approximate || point?.length !== 2 || !box) return [];
    const shown = point.map((value) => Number(value.toPrecision(6)));
    const isExact = box.every(
      (range, axis) => range.every((end) => span([end, shown[axis]])[0] === 0n)
    );
    const coordinates = shown.join(", ").replaceAll("-", "\u2212");
    return { point, box, text: `${nameOf(vertex)} ${isExact ? "" : "\u2248 "}(${coordinates})` };
  });
}
export {
  inquireRemarks,
  linesUnder,
  remarksOf,
  remarksOfAsync
};
