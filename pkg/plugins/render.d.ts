import { type BlockOptions } from "../block.js";
export declare const LANGUAGE = "truecurve";
/** Defaults for every figure, which a block's own settings override. */
export interface PluginOptions extends Omit<BlockOptions, "styles"> {
    /** Fail the build on a bad figure. By default its place shows the error. */
    throwOnError?: boolean;
    /** Let each figure come alive at the reader's first gesture, on pages with `truecurve/lazy`. */
    live?: boolean;
    /** Told of each bad figure, with its file, line and excerpt. Default: `console.warn`. */
    onWarning?: (warning: string) => void;
}
/** Where a block is. `line` is that of its opening fence, from 1. */
export interface Origin {
    file?: string;
    line?: number;
    /** Tells the host of a fault in its own way. */
    report?: (reason: string, line?: number) => void;
}
/** One element of HTML, on one line. */
export declare function renderBlock(text: string, options: PluginOptions, origin: Origin): string;
