// `truecurve/worker` in Node. Its types are those of index.ts.
import { Worker } from "node:worker_threads";
import { workerScript } from "../generated/worker-script.js";
import { type AsyncEngine, type WorkerOptions, connect } from "./client.js";
import type { Thread, ThreadEvents } from "./messages.js";

export { TruecurveError } from "../error.js";

export function load(options: WorkerOptions = {}): Promise<AsyncEngine> {
  return connect(options, spawn);
}

function spawn({ onMessage, onFailure }: ThreadEvents): Thread {
  const script = `const self = require("node:worker_threads").parentPort;\n${workerScript}`;
  const worker = new Worker(script, { eval: true, execArgv: [] });
  worker.on("message", onMessage).on("error", (error: Error) => onFailure(error.message));
  return {
    post: (message) => worker.postMessage(message),
    setAwaited: (isAwaited) => (isAwaited ? worker.ref() : worker.unref()),
    stop: () => void worker.terminate(),
  };
}
