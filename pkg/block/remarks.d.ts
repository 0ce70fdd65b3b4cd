import { type Inquiry } from "../inquiry.js";
import type { Box, Engine, Point } from "../types/index.js";
import type { Abortable, AsyncEngine } from "../worker/client.js";
import type { Block } from "./read.js";
/** All of it is plain text. */
export interface Remarks {
    /** Where a block may be read otherwise than it was meant. Always show them. */
    notes: {
        text: string;
        line?: number;
    }[];
    /** With `summary`: a sentence for each curve. */
    summary: string[];
    /** With `coordinates`: the special points of the plane curves. `text` is "node (0, 0)" or the like. */
    points: {
        point: Point;
        box: Box;
        text: string;
    }[];
}
/** Only `summary` and `coordinates` make it dear, so ask for it after the picture. */
export declare function remarksOf(engine: Engine, block: Block): Remarks;
/** As `remarksOf`. Give `signal` and `timeoutMs` in the block's options. */
export declare function remarksOfAsync(engine: AsyncEngine, block: Block & {
    options: Abortable;
}): Promise<Remarks>;
/** What a page shows under the picture. */
export declare function linesUnder({ notes, summary }: Remarks): string[];
export declare function inquireRemarks(engine: Engine | AsyncEngine, block: Block): Inquiry<Remarks>;
