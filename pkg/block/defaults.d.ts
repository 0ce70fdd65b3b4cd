import { type Block, type BlockOptions, type Settings } from "./read.js";
/** What a host adds to a block. */
export interface Surroundings {
    /** Settings that win over the block's own. */
    overrides?: Settings;
    /** Options that the block's own win over. Their `size` is the room for a block that gives none. */
    defaults?: BlockOptions;
}
export declare function parseWithin(text: string, { overrides, defaults }: Surroundings): Block;
