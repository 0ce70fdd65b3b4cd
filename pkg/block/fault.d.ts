import { type Inquiry } from "../inquiry.js";
import type { Engine } from "../types/index.js";
import type { AsyncEngine } from "../worker/client.js";
import { type Block } from "./read.js";
export interface Fault {
    message: string;
    /** In the block, from 1. */
    line?: number;
    /** The text at fault, and a second line with a caret where the place is known. */
    excerpt?: string;
}
export declare function excerptOf(text: string, position?: number): string;
/** For an error of `parseBlock`. */
export declare function faultInText(error: unknown, text: string): Fault;
/** For an error of a figure, which names no line. Its curves are drawn alone until one fails alike. */
export declare function faultInFigure(error: unknown, engine: Engine | AsyncEngine, block: Block): Inquiry<Fault>;
