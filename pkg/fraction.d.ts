import type { Exact, Range } from "./types/index.js";
/** A numerator and a positive denominator, not reduced. */
export type Fraction = [bigint, bigint];
export declare function read(value: Exact): Fraction;
/** The high end less the low one. */
export declare function span([low, high]: Range): Fraction;
export declare function add([a, b]: Fraction, [c, d]: Fraction): Fraction;
export declare function multiply([a, b]: Fraction, [c, d]: Fraction): Fraction;
/** The divisor must not be zero. */
export declare function divide([a, b]: Fraction, [c, d]: Fraction): Fraction;
/** In lowest terms. */
export declare function reduced([a, b]: Fraction): Fraction;
/** The decimal logarithm of the absolute value, to within 1. */
export declare function magnitude([a, b]: Fraction): number;
/** The nearest number of units of 10^exponent. */
export declare function round(value: Fraction, exponent: number): bigint;
/** As a double. The divisor is the length of a range. */
export declare function quotient(top: Fraction, [c, d]: Fraction): number;
/** The shortest text for units × 10^exponent. */
export declare function decimal(units: bigint, exponent: number): string;
