import type { Engine, LoadOptions } from "../types/index.js";
import type { Spawn } from "./messages.js";
export interface WorkerOptions extends LoadOptions {
    /** A copy of `truecurve.worker.js` on the page's origin, for pages that forbid `blob:` workers. */
    workerUrl?: string | URL;
}
export interface Abortable {
    /** Ends the call, which then rejects with the signal's reason. */
    signal?: AbortSignal;
}
type WithSignal<Args extends unknown[]> = {
    [Index in keyof Args]: Args[Index] extends infer Argument ? Argument extends object ? "timeoutMs" extends keyof Argument ? Argument & Abortable : Argument : Argument : never;
};
/** An engine whose calls give promises, and run one after another in a worker. */
export type AsyncEngine = {
    [Name in keyof Engine]: (...args: WithSignal<Parameters<Engine[Name]>>) => Promise<ReturnType<Engine[Name]>>;
} & {
    /** False where workers are forbidden: calls then run on this thread, and cannot be cut short. */
    readonly usesWorker: boolean;
    /** Ends the worker and rejects the calls in progress. A later call starts a new worker. */
    terminate(): void;
};
export declare function connect(options: WorkerOptions, spawn: Spawn): Promise<AsyncEngine>;
export {};
