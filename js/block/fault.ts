// Where in a block an error lies.
import { TruecurveError, messageOf } from "../error.js";
import { type Inquiry, ask } from "../inquiry.js";
import type { Engine } from "../types/index.js";
import type { AsyncEngine } from "../worker/client.js";
import { inquireCurves } from "./curves.js";
import { type Block, type BlockOptions, LINE_BREAK } from "./read.js";

const EXCERPT_RADIUS = 35;

export interface Fault {
  message: string;
  /** In the block, from 1. */
  line?: number;
  /** The text at fault, and a second line with a caret where the place is known. */
  excerpt?: string;
}

export function excerptOf(text: string, position?: number): string {
  const start = Math.max(0, (position ?? 0) - EXCERPT_RADIUS);
  const excerpt = text.slice(start, start + 2 * EXCERPT_RADIUS).replace(/\p{Cc}/gu, " ");
  return position === undefined ? excerpt : `${excerpt}\n${" ".repeat(position - start)}^`;
}

/** For an error of `parseBlock`. */
export function faultInText(error: unknown, text: string): Fault {
  const line = error instanceof TruecurveError ? error.line : undefined;
  const excerpt = line === undefined ? line : excerptOf(text.split(LINE_BREAK)[line - 1].trim());
  return { message: messageOf(error), line, excerpt };
}

/** For an error of a figure, which names no line. Its curves are drawn alone until one fails alike. */
export function* faultInFigure(
  error: unknown,
  engine: Engine | AsyncEngine,
  block: Block,
): Inquiry<Fault> {
  const message = messageOf(error);
  function* failsAlike(curve: string, options: BlockOptions): Inquiry<TruecurveError | undefined> {
    try {
      yield* ask(() => engine.svg(curve, options));
    } catch (own) {
      if (own instanceof TruecurveError && message.includes(own.message)) return own;
    }
  }
  const isCheap = error instanceof TruecurveError && !["timeout", "limit"].includes(error.code);
  // What makes a plain line fail too is the fault of a setting.
  if (!isCheap || (yield* failsAlike("x + y = 0", { ...block.options, styles: [] })))
    return { message };
  for (const { text, options, line } of yield* inquireCurves(engine, block)) {
    const own = yield* failsAlike(text, options);
    if (own) return { message, line, excerpt: excerptOf(text, own.position) };
  }
  return { message };
}
