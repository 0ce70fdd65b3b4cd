import { type Fraction } from "../fraction.js";
import type { Exact } from "../types/index.js";
import { type Viewport } from "./lengths.js";
import type { Log } from "./log.js";
/** As SVG's matrix(a b c d e f). */
export type Matrix = Fraction[];
export declare const IDENTITY: Matrix;
export declare const translation: (x: Fraction, y: Fraction) => Matrix;
export declare const scaling: (x: Fraction, y: Fraction) => Matrix;
/** The map that applies the last one first. */
export declare function compose(matrices: Matrix[], log: Log): Matrix;
/** The factors of a `transform`, as an attribute or in CSS. */
export declare function readTransform(text: string, viewport: Viewport): Matrix[];
export declare function about([x, y]: Fraction[], factors: Matrix[]): Matrix[];
/** The point of a `transform-origin`. */
export declare function readOrigin(text: string, viewport: Viewport): Fraction[];
/** x, y, width and height. */
export declare function readViewBox(text: string | undefined): Fraction[] | undefined;
/** The map from a viewBox, which has area, to a viewport at the origin. See SVG 2, section 8.2. */
export declare function fitting(box: Fraction[], size: Fraction[], aspect?: string): Matrix;
/** A number if its shortest decimal is the value, and otherwise "p/q". */
export declare function toExact(value: Fraction): Exact;
