import { type Engines } from "./figure.js";
export declare const TAG = "true-curve";
/** Defines `<true-curve>`, unless it is defined already. */
export declare function defineElement(engines: Engines): void;
