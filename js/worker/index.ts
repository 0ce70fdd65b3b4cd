import { workerScript } from "../generated/worker-script.js";
import { type AsyncEngine, type WorkerOptions, connect } from "./client.js";
import type { FromWorker, Thread, ThreadEvents } from "./messages.js";

export { type ErrorCode, TruecurveError } from "../error.js";
export type * from "../types/index.js";
export type { Abortable, AsyncEngine, WorkerOptions } from "./client.js";

let blobUrl: string | undefined;

/** Starts an engine in a worker of its own or, where workers are forbidden, on this thread. */
export function load(options: WorkerOptions = {}): Promise<AsyncEngine> {
  return connect(options, (events) => {
    // Unlike a file beside this one, a blob can start a worker from any origin and from file://.
    blobUrl ??= URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" }));
    return spawn(options.workerUrl ?? blobUrl, events);
  });
}

function spawn(url: string | URL, { onMessage, onFailure }: ThreadEvents): Thread {
  const worker = new Worker(url);
  worker.onmessage = (event: MessageEvent<FromWorker>) => onMessage(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    onFailure(event.message || "it could not start");
  };
  return { post: (message) => worker.postMessage(message), stop: () => worker.terminate() };
}
