import type { Exact } from "../types/index.js";
/** Its value is in the block's `parameters`, so a figure that cannot move needs nothing else. */
export interface Slider {
    name: string;
    min: string;
    max: string;
    /** Counted from `min`. Default: the multiples of a round number, and both ends. */
    step?: string;
}
export declare function readSlider(value: string): {
    slider: Slider;
    start?: string;
};
/** The value that is given, which must be in the range. Default: the one that is nearest to 1. */
export declare function startOf(slider: Slider, given?: Exact): Exact;
/**
 * The values that a slider takes, in increasing order, for `parameters`. They include `String(start)`,
 * so a control can be an `<input type="range">` over their indices.
 */
export declare function sliderValues({ min, max, step }: Slider, start?: Exact): string[];
