import { TruecurveError, messageOf } from "../error.js";
import { ask } from "../inquiry.js";
import { inquireCurves } from "./curves.js";
import { LINE_BREAK } from "./read.js";
const EXCERPT_RADIUS = 35;
function excerptOf(text, position) {
  const start = Math.max(0, (position ?? 0) - EXCERPT_RADIUS);
  const excerpt = text.slice(start, start + 2 * EXCERPT_RADIUS).replace(/\p{Cc}/gu, " ");
  return position === void 0 ? excerpt : `${excerpt}
${" ".repeat(position - start)}^`;
}
function faultInText(error, text) {
  const line = error instanceof TruecurveError ? error.line : void 0;
  const excerpt = line === void 0 ? line : excerptOf(text.split(LINE_BREAK)[line - 1].trim());
  return { message: messageOf(error), line, excerpt };
}
function* faultInFigure(error, engine, block) {
  const message = messageOf(error);
  function* failsAlike(curve, options) {
    try {
      yield* ask(() => engine.svg(curve, options));
    } catch (own) {
      if (own instanceof TruecurveError && message.includes(own.message)) return own;
    }
  }
  const isCheap = error instanceof TruecurveError && !["timeout", "limit"].includes(error.code);
  if (!isCheap || (yield* failsAlike("x + y = 0", { ...block.options, styles: [] })))
    return { message };
  for (const { text, options, line } of yield* inquireCurves(engine, block)) {
    const own = yield* failsAlike(text, options);
    if (own) return { message, line, excerpt: excerptOf(text, own.position) };
  }
  return { message };
}
export {
  excerptOf,
  faultInFigure,
  faultInText
};
