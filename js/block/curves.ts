// The curves of a block one by one, for the calls that take a single curve.
import { type Inquiry, ask } from "../inquiry.js";
import type { Engine } from "../types/index.js";
import type { AsyncEngine } from "../worker/client.js";
import type { Block, BlockOptions } from "./read.js";

export interface BlockCurve {
  /** With the lines that continue it. */
  text: string;
  /** The block's own, with the definitions that it needs from the other lines. */
  options: BlockOptions;
  label?: string;
  /** In the block, from 1. */
  line?: number;
}

/** Lines that only serve the others are left out. */
export function* inquireCurves(engine: Engine | AsyncEngine, block: Block): Inquiry<BlockCurve[]> {
  const { options } = block;
  const lines = yield* ask(() => engine.parseLines(block.curves, options));
  const curves: BlockCurve[] = [];
  for (const [index, { role, text, definitions }] of lines.entries()) {
    const label = options.styles?.[index]?.label;
    if (role === "continuation") curves[curves.length - 1].label ??= label;
    if (role !== "curve") continue;
    const all = [...new Set([...(options.definitions ?? []), ...definitions])];
    // The points may need definitions that this curve does not.
    const own = { ...options, definitions: all, styles: [], labelledPoints: [], shade: [] };
    curves.push({ text, options: own, label, line: block.lines?.[index] });
  }
  return curves;
}
