import { type Fraction } from "../fraction.js";
import { type Direction } from "./lengths.js";
import { type Matrix } from "./transform.js";
/** The geometry of one element. What is absent or "auto" is undefined. */
export interface Geometry {
    text(name: string): string | undefined;
    length(name: string, direction: Direction): Fraction | undefined;
}
/** Path data under a scaling, since a decimal cannot spell a length such as 1mm. */
export interface Outline {
    path: string;
    scale: Matrix;
}
/** Each gives nothing for a shape that SVG does not draw. */
export declare const SHAPES: Map<string, (geometry: Geometry) => Outline | undefined>;
