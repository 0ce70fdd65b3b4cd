import { type Settings } from "../block.js";
import { type Pair } from "../view.js";
import type { AsyncEngine } from "../worker/client.js";
import { type Steering } from "./gestures.js";
export type State = "waiting" | "drawn" | "error";
export interface Host {
    engine: () => Promise<AsyncEngine>;
    onState?: (state: State) => void;
    /** If given, the figure has a button that calls it. */
    onSave?: (svg: string) => void;
}
export declare class LiveFigure implements Steering {
    #private;
    /** What to put in the page. */
    readonly frame: HTMLElement;
    constructor(document: Document, host: Host);
    /** Shows a block, once the frame is near the viewport. Any earlier work is dropped. */
    show(text: string, overrides?: Settings, room?: Pair): void;
    /** Ends all work, until the next `show`. */
    stop(): void;
    pan(by: Pair): void;
    zoom(factor: number, around?: Pair): void;
    reset(): void;
}
