import type { Block } from "./read.js";
export declare const ERROR_LOOK = "padding:.5em .75em;border-left:3px solid #e0483f;background:#e0483f1a;overflow-wrap:anywhere;text-align:left";
export declare const EXCERPT_LOOK = "display:block;white-space:pre;overflow-x:auto;font-family:monospace";
export declare const REMARK_LOOK = "display:block;margin-top:4px;font:14px/1.4 sans-serif;text-align:left;overflow-wrap:anywhere";
export declare const SLIDER_LOOK: {
    row: string;
    input: string;
};
export declare function assignment(name: string, value: string): string;
/** A slider's values, the index of the one it starts at, and the style of the text before it. */
export interface Track {
    name: string;
    values: string[];
    start: number;
    textLook: string;
}
/** Every text has room for the longest, so that the tracks line up and keep still. */
export declare function tracksOf({ sliders, options }: Block): Track[];
