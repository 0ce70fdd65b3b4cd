import type { Fraction } from "../fraction.js";
import type { Path } from "../types/index.js";
import { type Log } from "./log.js";
import type { SvgElement } from "./tree.js";
export declare class Walk {
    #private;
    readonly outlines: Path[];
    readonly filled: Path[];
    /** The root's viewBox, or else its size, if it has either. */
    frame?: Fraction[];
    constructor(elements: SvgElement[], log: Log);
}
