// Where the calls of an asynchronous engine run: in a worker, or failing that on this thread.
import { startRuntime } from "../engine.js";
import { type Listener, errorReply } from "../protocol.js";
import type { CompiledEngine } from "../runtime.js";
import type { FromWorker, Spawn } from "./messages.js";

export interface Backend {
  readonly isWorker: boolean;
  /** False once it has stopped or failed. */
  isAlive: boolean;
  /** Gives a reply in JSON, and never rejects. Only one call may run at a time. */
  call(name: string, args: unknown[], listener?: Listener): Promise<string>;
  /** Ends the running call too, where that is possible. */
  stop(): void;
}

export async function startBackend(compiled: CompiledEngine, spawn: Spawn): Promise<Backend> {
  return (await inWorker(compiled, spawn).catch(() => undefined)) ?? onThisThread(compiled);
}

function inWorker(compiled: CompiledEngine, spawn: Spawn): Promise<Backend> {
  return new Promise((resolve, reject) => {
    let running: { finish: (reply: string) => void; listener?: Listener } | undefined;
    const onMessage = (message: FromWorker) => {
      if (message !== "ready" && "stage" in message) {
        running?.listener?.(message.stage, message.fraction);
        return;
      }
      thread.setAwaited?.(false);
      if (message === "ready") resolve(backend);
      else running?.finish(message.reply);
    };
    const onFailure = (reason: string) => {
      backend.isAlive = false;
      thread.stop();
      running?.finish(errorReply("internal", `the worker failed: ${reason}`));
      reject(new Error(reason));
    };
    const backend: Backend = {
      isWorker: true,
      isAlive: true,
      call: (name, args, listener) =>
        new Promise((finish) => {
          running = { finish, listener };
          thread.setAwaited?.(true);
          thread.post({ name, args, wantsProgress: listener !== undefined });
        }),
      stop: () => onFailure("it was stopped"),
    };
    const thread = spawn({ onMessage, onFailure });
    thread.post(compiled);
  });
}

function onThisThread(compiled: CompiledEngine): Backend {
  const runtime = startRuntime(compiled);
  return {
    isWorker: false,
    isAlive: true,
    async call(name, args, listener) {
      // The pause lets the page paint and take input between calls.
      await new Promise((resume) => setTimeout(resume));
      return runtime.call(name, args, listener);
    },
    stop: () => undefined,
  };
}
