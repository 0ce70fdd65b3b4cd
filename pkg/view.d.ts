import type { Box, Exact, Range } from "./types/index.js";
export type Pair = [number, number];
/** The window after its picture is dragged by this many pixels, to the right and down. */
export declare function pan(window: Range[], size: Pair, [right, down]: Pair): Box;
/** The window after its picture grows by `factor` around a pixel, by default the middle one. */
export declare function zoom(window: Range[], size: Pair, factor: number, pixel?: Pair): Box;
/** The point shown at a pixel, as decimals that are good to far less than a pixel. */
export declare function pointAt(window: Range[], size: Pair, pixel: Pair): string[];
/** The pixel that shows a point. */
export declare function pixelOf(window: Range[], size: Pair, point: Exact[]): Pair;
/** The width of a window over its height. */
export declare function aspectRatio([x, y]: Range[]): number;
