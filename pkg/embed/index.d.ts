import { type WorkerOptions } from "../worker/index.js";
/** Sets how the page's one engine is loaded. It has effect until the first figure is drawn. */
export declare function configure(options: WorkerOptions): void;
/** The engine that the page's figures share. */
export declare const sharedEngine: () => Promise<import("../worker/client.js").AsyncEngine>;
/** Replaces each fenced `truecurve` code block under `root` with a figure. */
export declare function renderBlocks(root?: ParentNode): void;
