import { type Surroundings } from "../block/defaults.js";
import { type Fault } from "../block/fault.js";
import type { Engine } from "../types/index.js";
import { type Pair } from "../view.js";
import type { AsyncEngine } from "../worker/client.js";
import { type Steering } from "./gestures.js";
export type State = "waiting" | "drawn" | "error";
export interface Engines {
    engine: () => Promise<AsyncEngine>;
    /**
     * An engine on this thread, once `engine` has loaded. Printing waits for nothing else, so only a
     * figure that is given this waits until it is near the viewport.
     */
    engineNow?: () => Engine | undefined;
}
export interface Host extends Engines {
    onState?: (state: State) => void;
    /** If given, the figure has a button that calls it. */
    onSave?: (svg: string) => void;
}
export declare class LiveFigure implements Steering {
    #private;
    /** What to put in the page. */
    readonly frame: HTMLElement;
    constructor(host: Host);
    /** Shows a block. Any earlier work is dropped. */
    show(text: string, surroundings?: Surroundings): void;
    /** Shows an error in place of the whole figure. */
    refuse(fault: Fault): void;
    /** Ends all work, until the next `show`. */
    stop(): void;
    focus(): void;
    pan(by: Pair): void;
    zoom(factor: number, around?: Pair): void;
    reset(): void;
}
