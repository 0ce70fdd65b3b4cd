import { type AsyncEngine, type WorkerOptions } from "./client.js";
export { TruecurveError } from "../error.js";
export declare function load(options?: WorkerOptions): Promise<AsyncEngine>;
