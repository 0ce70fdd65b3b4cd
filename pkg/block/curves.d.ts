import { type Inquiry } from "../inquiry.js";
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
export declare function inquireCurves(engine: Engine | AsyncEngine, block: Block): Inquiry<BlockCurve[]>;
