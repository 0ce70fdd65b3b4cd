import type { CurveOptions, Figure } from "./types/index.js";
import { type Pair } from "./view.js";
export type BlockOptions = Omit<CurveOptions, "onProgress"> & Figure;
/** The arguments of `svg`. */
export interface Block {
    curves: string[];
    options: BlockOptions;
}
/** Settings by name, with values as a block would spell them. */
export type Settings = Record<string, string>;
/** The settings that apply to a whole figure. They are also attributes and command-line flags. */
export declare const settingNames: readonly string[];
/**
 * Reads a block. `overrides` win over its own settings. With no size, the figure is as large as
 * fits in `room`, at equal scales.
 */
export declare function parseBlock(text: string, overrides?: Settings, room?: Pair): Block;
/** The text of a block that `parseBlock` reads as this one. */
export declare function formatBlock({ curves, options }: Block): string;
/** What to append to the address of `embed.html`. Chat apps and Markdown leave it whole. */
export declare function embedFragment(block: string): string;
