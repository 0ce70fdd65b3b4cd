import { type Host } from "./figure.js";
export declare const TAG = "true-curve";
/** Defines `<true-curve>`, unless it is defined already. */
export declare function defineElement(engine: Host["engine"]): void;
