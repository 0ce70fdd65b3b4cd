import { type WorkerOptions } from "../worker/index.js";
export { renderBlocks, watchBlocks } from "./fences.js";
export type { TrueCurveAttributes } from "./jsx.js";
/** Sets how the page's one engine is loaded. It has effect until a figure is first laid out. */
export declare function configure(options: WorkerOptions): void;
/** The engine that the page's figures share. */
export declare const sharedEngine: () => Promise<import("../worker/client.js").AsyncEngine>;
/** Makes live a figure that a Markdown plug-in wrote with `live`, as a gesture on it does. */
export declare function wakeFigure(figure: HTMLElement): void;
