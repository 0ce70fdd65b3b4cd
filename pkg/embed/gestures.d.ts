import type { Pair } from "../view.js";
export interface Steering {
    pan(by: Pair): void;
    zoom(factor: number, around?: Pair): void;
    reset(): void;
}
export declare const ZOOM_STEP = 2;
export declare function steer(element: HTMLElement, steering: Steering): void;
