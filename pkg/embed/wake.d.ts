import { type Engines } from "./figure.js";
export declare function wake(figure: HTMLElement, engine: Engines["engine"]): void;
