import { type Listener } from "../protocol.js";
import type { Blueprint } from "../runtime.js";
import type { Spawn } from "./messages.js";
export interface Backend {
    readonly isWorker: boolean;
    /** False once it has stopped or failed. */
    isAlive: boolean;
    /** Gives a reply in JSON, and never rejects. Only one call may run at a time. */
    call(name: string, json: string, listener?: Listener): Promise<string>;
    /** Ends the running call too, where that is possible. */
    stop(): void;
}
export declare function startBackend(blueprint: Blueprint, spawn: Spawn): Promise<Backend>;
