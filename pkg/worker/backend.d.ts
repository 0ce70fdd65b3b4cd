import { type Listener } from "../protocol.js";
import type { CompiledEngine } from "../runtime.js";
import type { Spawn } from "./messages.js";
export interface Backend {
    readonly isWorker: boolean;
    /** False once it has stopped or failed. */
    isAlive: boolean;
    /** Gives a reply in JSON, and never rejects. Only one call may run at a time. */
    call(name: string, args: unknown[], listener?: Listener): Promise<string>;
    /** Ends the running call too, where that is possible. */
    stop(): void;
}
export declare function startBackend(compiled: CompiledEngine, spawn: Spawn): Promise<Backend>;
