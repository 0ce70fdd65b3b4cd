import type { CompiledEngine } from "../runtime.js";
/** The compiled engine comes first, and is answered with "ready". Then calls come, one at a time. */
export type ToWorker = CompiledEngine | {
    name: string;
    args: unknown[];
    wantsProgress: boolean;
};
export type FromWorker = "ready" | {
    stage: string;
    fraction: number;
} | {
    reply: string;
};
/** A running worker, on any platform. */
export interface Thread {
    post(message: ToWorker): void;
    /** Says whether an answer is awaited, so that an idle worker does not keep Node running. */
    setAwaited?(isAwaited: boolean): void;
    stop(): void;
}
export interface ThreadEvents {
    onMessage: (message: FromWorker) => void;
    onFailure: (reason: string) => void;
}
/** Starts a worker. It may throw, or fail later, where workers are forbidden. */
export type Spawn = (events: ThreadEvents) => Thread;
