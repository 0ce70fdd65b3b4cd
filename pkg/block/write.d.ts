import { type Block } from "./read.js";
/** The text of a block that `parseBlock` reads as this one. */
export declare function formatBlock({ curves, options, sliders, summary, coordinates }: Block): string;
/**
 * What to append to the address of `embed.html`. Chat apps and Markdown leave it whole. A block of
 * a later version says so in its own text.
 */
export declare function embedFragment(block: string): string;
