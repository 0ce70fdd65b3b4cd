import { type AsyncEngine, type WorkerOptions } from "./client.js";
export { type ErrorCode, TruecurveError } from "../error.js";
export type * from "../types/index.js";
export type { Abortable, AsyncEngine, WorkerOptions } from "./client.js";
/** Starts an engine in a worker of its own or, where workers are forbidden, on this thread. */
export declare function load(options?: WorkerOptions): Promise<AsyncEngine>;
