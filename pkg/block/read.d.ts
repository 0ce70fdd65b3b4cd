import type { CurveOptions, Figure } from "../types/index.js";
import { type Pair } from "../view.js";
import { type Slider } from "./slider.js";
export type BlockOptions = Omit<CurveOptions, "onProgress"> & Figure;
/** The arguments of `svg`, and what the block asks of the page around its picture. */
export interface Block {
    curves: string[];
    /** In a block of version 2, `conventions` is "calculator". */
    options: BlockOptions;
    sliders?: Slider[];
    /** Show the proved summary under the figure. */
    summary?: boolean;
    /** Show the coordinates of the special point that is under the pointer. */
    coordinates?: boolean;
    /** The line of each curve, from 1. It is no part of the meaning, and is not enumerable. */
    readonly lines?: number[];
}
/** Settings by name, with values as a block would spell them. */
export type Settings = Record<string, string>;
export declare const LINE_BREAK: RegExp;
/** The settings that apply to a whole figure. They are also attributes and command-line flags. */
export declare const settingNames: readonly string[];
/**
 * Reads a block. `overrides` win over its own settings, but for its version, since the text was
 * written for that. With no size, the figure is as large as fits in `room`, at equal scales.
 */
export declare function parseBlock(text: string, overrides?: Settings, room?: Pair): Block;
