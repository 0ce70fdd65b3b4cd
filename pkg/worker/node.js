import { Worker } from "node:worker_threads";
import { workerScript } from "../generated/worker-script.js";
import { connect } from "./client.js";
import { TruecurveError } from "../error.js";
function load(options = {}) {
  return connect(options, spawn);
}
function spawn({ onMessage, onFailure }) {
  const script = `const self = require("node:worker_threads").parentPort;
${workerScript}`;
  const worker = new Worker(script, { eval: true, execArgv: [] });
  worker.on("message", onMessage).on("error", (error) => onFailure(error.message));
  return {
    post: (message) => worker.postMessage(message),
    setAwaited: (isAwaited) => isAwaited ? worker.ref() : worker.unref(),
    stop: () => void worker.terminate()
  };
}
export {
  TruecurveError,
  load
};
