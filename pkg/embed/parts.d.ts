import type { Remarks } from "../block.js";
import type { Fault } from "../block/fault.js";
import { type Track } from "../block/looks.js";
import type { Range } from "../types/index.js";
import { type Pair } from "../view.js";
export declare function styled(tag: string, style: string, ...children: (Node | string)[]): HTMLElement;
export declare function errorNotice({ message, excerpt }: Fault): HTMLElement;
/** Buttons that show while the pointer or the focus is in `frame`, but never on paper. */
export declare function toolbar(frame: HTMLElement, lifetime: () => AbortSignal, buttons: [symbol: string, name: string, action: () => void][]): HTMLElement;
export declare function sliderRow({ name, values, start, textLook }: Track, onMove: (value: string) => void): Element;
/** Names the special point that is under the pointer. */
export declare class PointTip {
    #private;
    readonly element: HTMLElement;
    constructor(picture: HTMLElement);
    /** The points of the picture that is now on show. */
    offer(points: Remarks["points"], window: Range[], size: Pair): void;
}
