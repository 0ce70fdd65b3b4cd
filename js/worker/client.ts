import { compileEngine } from "../compile.js";
import { withCalls } from "../calls.js";
import { TruecurveError } from "../error.js";
import { inlinedModule } from "../inlined.js";
import { type Request, decode, encode, listenerFailure, takeOption } from "../protocol.js";
import type { Engine, LoadOptions } from "../types/index.js";
import { type Backend, startBackend } from "./backend.js";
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
  [Index in keyof Args]: Args[Index] extends infer Argument
    ? Argument extends object
      ? "timeoutMs" extends keyof Argument
        ? Argument & Abortable
        : Argument
      : Argument
    : never;
};

/** An engine whose calls give promises, and run one after another in a worker. */
export type AsyncEngine = {
  [Name in keyof Engine]: (
    ...args: WithSignal<Parameters<Engine[Name]>>
  ) => Promise<ReturnType<Engine[Name]>>;
} & {
  /** False where workers are forbidden: calls then run on this thread, and cannot be cut short. */
  readonly usesWorker: boolean;
  /** Ends the worker and rejects the calls in progress. A later call starts a new worker. */
  terminate(): void;
};

/** An aborted call may run on this long, because ending the worker loses its cache. */
const GRACE_MS = 100;

export async function connect(options: WorkerOptions, spawn: Spawn): Promise<AsyncEngine> {
  const compiled = await compileEngine(options, inlinedModule);
  const start = () => startBackend(compiled, spawn);
  const backend = await start();
  const queue = new Queue(backend, start);
  const calls = withCalls((name, args) => queue.call(name, args));
  return {
    ...calls,
    usesWorker: backend.isWorker,
    terminate: () => queue.terminate(),
  } as AsyncEngine;
}

interface Job extends Request {
  name: string;
  /** Aborted, with the reason to reject with, when the answer is no longer wanted. */
  control: AbortController;
}

class Queue {
  readonly #start: () => Promise<Backend>;
  readonly #jobs = new Set<Job>();
  #backend: Backend;
  #tail: Promise<unknown> = Promise.resolve();

  constructor(backend: Backend, start: () => Promise<Backend>) {
    this.#backend = backend;
    this.#start = start;
  }

  async call(name: string, args: unknown[]): Promise<unknown> {
    const [signal, rest] = takeOption(args, "signal");
    if (signal !== undefined && !(signal instanceof AbortSignal)) {
      throw new TruecurveError("invalid", "options.signal must be an AbortSignal");
    }
    signal?.throwIfAborted();
    const job: Job = { name, ...encode(rest), control: new AbortController() };
    const abort = () => job.control.abort(signal?.reason);
    signal?.addEventListener("abort", abort);
    this.#jobs.add(job);
    try {
      const reply = this.#tail.then(() => this.#run(job));
      this.#tail = reply.catch(() => undefined);
      return decode(await Promise.race([rejection(job.control.signal), reply]));
    } finally {
      signal?.removeEventListener("abort", abort);
      this.#jobs.delete(job);
    }
  }

  terminate(): void {
    for (const job of this.#jobs) job.control.abort();
    this.#backend.stop();
  }

  async #run({ name, args, onProgress, control }: Job): Promise<string> {
    control.signal.throwIfAborted();
    if (!this.#backend.isAlive) this.#backend = await this.#start();
    control.signal.throwIfAborted();
    const backend = this.#backend;
    let grace: ReturnType<typeof setTimeout> | undefined;
    const stopSoon = () => (grace = setTimeout(() => backend.stop(), GRACE_MS));
    const listener = (stage: string, fraction: number) => {
      try {
        if (!control.signal.aborted) onProgress?.(stage, fraction);
      } catch (cause) {
        control.abort(listenerFailure(cause));
      }
      // On this thread, an exception from the listener is the one way to end the call.
      if (!backend.isWorker) control.signal.throwIfAborted();
    };
    control.signal.addEventListener("abort", stopSoon);
    const reply = await backend.call(name, args, onProgress && listener);
    control.signal.removeEventListener("abort", stopSoon);
    clearTimeout(grace);
    return reply;
  }
}

function rejection(signal: AbortSignal): Promise<never> {
  return new Promise((_, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason as Error));
  });
}
