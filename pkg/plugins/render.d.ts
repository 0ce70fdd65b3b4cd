import { type BlockOptions } from "../block.js";
export declare const LANGUAGE = "truecurve";
/** Defaults for every figure, which a block's own settings override. */
export interface PluginOptions extends Omit<BlockOptions, "styles"> {
    /** Fail the build on a bad figure. By default its place shows the error. */
    throwOnError?: boolean;
}
/** One element of HTML, on one line. */
export declare function renderBlock(text: string, { throwOnError, size, ...defaults }: PluginOptions): string;
