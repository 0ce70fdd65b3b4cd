import type { Pair } from "../view.js";
export interface Steering {
    pan(by: Pair): void;
    zoom(factor: number, around?: Pair): void;
    reset(): void;
}
export declare const ZOOM_STEP = 2;
/** `ownsWheel` says whether a plain wheel zooms now. If not, it scrolls the page. */
export declare function steer(element: HTMLElement, steering: Steering, ownsWheel?: () => boolean): void;
/**
 * Tells whether the reader has taken up a figure: by a click, a tap or the Tab key, and until the
 * mouse or the focus leaves it, or Escape is pressed.
 */
export declare function watchEngagement(element: HTMLElement): () => boolean;
