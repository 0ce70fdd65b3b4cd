import { TruecurveError } from "../error.js";
import { type Fraction } from "../fraction.js";
export declare const ZERO: Fraction;
export declare const ONE: Fraction;
export declare const HALF: Fraction;
/** The width and height that percentages refer to. A file need not fix them. */
export type Viewport = [Fraction | undefined, Fraction | undefined];
export type Direction = 0 | 1 | "diagonal";
export interface Quantity {
    value: Fraction;
    /** In lower case. Empty for a plain number. */
    unit: string;
}
export declare function unreadable(text: string, what: string): TruecurveError;
/** A list such as "1,2 3-4.5.6px". */
export declare function quantities(text: string, what: string): Quantity[];
export declare function numbers(text: string, what: string): Fraction[];
export declare function readLength(text: string, viewport: Viewport, direction: Direction): Fraction;
export declare function inUserUnits(length: Quantity, viewport: Viewport, direction: Direction): Fraction;
export declare function negative([a, b]: Fraction): Fraction;
export declare function subtract(first: Fraction, second: Fraction): Fraction;
export declare function compare(first: Fraction, second: Fraction): number;
/** For values of moderate size. */
export declare function toNumber([a, b]: Fraction): number;
