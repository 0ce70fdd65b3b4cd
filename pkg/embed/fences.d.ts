/** Replaces each fenced `truecurve` code block under `root` with a figure. */
export declare function renderBlocks(root?: ParentNode): void;
/**
 * As `renderBlocks`, and then follows the blocks that arrive, change or go, until the function that
 * it gives is called.
 */
export declare function watchBlocks(root?: ParentNode): () => void;
