import type { LabelledPoint, Range } from "../types/index.js";
import { type Pair } from "../view.js";
/** A multiple of π, such as "-3pi/2", is rounded to a decimal. Other text is left as it is. */
export declare function readNumber(text: string): string;
/** Reads "(1, 2)", "(1, 2) A", "A = (1, 2)" and "A(1, 2)". The engine reads the coordinates. */
export declare function readPoint(value: string): LabelledPoint;
/** Reads "(0, 1/2)" and "0, 1/2". */
export declare function readShade(value: string): string[];
/** Reads "pi" for the x axis, or a word for each axis, as in "decimal, pi". */
export declare function readTicks(value: string): "none" | "x" | "y" | "both";
export declare function readPairs(value: string, separator: string, example: string): [string, string][];
export declare function readWindow(value: string): Range[];
export declare function readViewpoint(value: string): [string, string, string];
export declare function readSize(value: string): Pair;
export declare function readSeconds(value: string): number;
export declare function readFlag(value: string): boolean;
export declare function readWord<const Word extends string>(value: string, words: Word[]): Word;
