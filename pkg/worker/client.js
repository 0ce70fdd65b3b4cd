import { compileEngine } from "../compile.js";
import { withCalls } from "../calls.js";
import { TruecurveError } from "../error.js";
import { inlinedModule } from "../inlined.js";
import { decode, encode, listenerFailure, takeOption } from "../protocol.js";
import { startBackend } from "./backend.js";
const GRACE_MS = 100;
async function connect(options, spawn) {
  const compiled = await compileEngine(options, inlinedModule);
  const start = () => startBackend(compiled, spawn);
  const backend = await start();
  const queue = new Queue(backend, start);
  const calls = withCalls((name, args) => queue.call(name, args));
  return {
    ...calls,
    usesWorker: backend.isWorker,
    terminate: () => queue.terminate()
  };
}
class Queue {
  #start;
  #jobs = /* @__PURE__ */ new Set();
  #backend;
  #tail = Promise.resolve();
  constructor(backend, start) {
    this.#backend = backend;
    this.#start = start;
  }
  async call(name, args) {
    const [signal, rest] = takeOption(args, "signal");
    if (signal !== void 0 && !(signal instanceof AbortSignal)) {
      throw new TruecurveError("invalid", "options.signal must be an AbortSignal");
    }
    signal?.throwIfAborted();
    const job = { name, ...encode(rest), control: new AbortController() };
    const abort = () => job.control.abort(signal?.reason);
    signal?.addEventListener("abort", abort);
    this.#jobs.add(job);
    try {
      const reply = this.#tail.then(() => this.#run(job));
      this.#tail = reply.catch(() => void 0);
      return decode(await Promise.race([rejection(job.control.signal), reply]));
    } finally {
      signal?.removeEventListener("abort", abort);
      this.#jobs.delete(job);
    }
  }
  terminate() {
    for (const job of this.#jobs) job.control.abort();
    this.#backend.stop();
  }
  async #run({ name, args, onProgress, control }) {
    control.signal.throwIfAborted();
    if (!this.#backend.isAlive) this.#backend = await this.#start();
    control.signal.throwIfAborted();
    const backend = this.#backend;
    let grace;
    const stopSoon = () => grace = setTimeout(() => backend.stop(), GRACE_MS);
    const listener = (stage, fraction) => {
      try {
        if (!control.signal.aborted) onProgress?.(stage, fraction);
      } catch (cause) {
        control.abort(listenerFailure(cause));
      }
      if (!backend.isWorker) control.signal.throwIfAborted();
    };
    control.signal.addEventListener("abort", stopSoon);
    const reply = await backend.call(name, args, onProgress && listener);
    control.signal.removeEventListener("abort", stopSoon);
    clearTimeout(grace);
    return reply;
  }
}
function rejection(signal) {
  return new Promise((_, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason));
  });
}
export {
  connect
};
