import { startRuntime } from "../engine.js";
import { errorReply } from "../protocol.js";
async function startBackend(compiled, spawn) {
  return await inWorker(compiled, spawn).catch(() => void 0) ?? onThisThread(compiled);
}
function inWorker(compiled, spawn) {
  return new Promise((resolve, reject) => {
    let running;
    const onMessage = (message) => {
      if (message !== "ready" && "stage" in message) {
        running?.listener?.(message.stage, message.fraction);
        return;
      }
      thread.setAwaited?.(false);
      if (message === "ready") resolve(backend);
      else running?.finish(message.reply);
    };
    const onFailure = (reason) => {
      backend.isAlive = false;
      thread.stop();
      running?.finish(errorReply("internal", `the worker failed: ${reason}`));
      reject(new Error(reason));
    };
    const backend = {
      isWorker: true,
      isAlive: true,
      call: (name, args, listener) => new Promise((finish) => {
        running = { finish, listener };
        thread.setAwaited?.(true);
        thread.post({ name, args, wantsProgress: listener !== void 0 });
      }),
      stop: () => onFailure("it was stopped")
    };
    const thread = spawn({ onMessage, onFailure });
    thread.post(compiled);
  });
}
function onThisThread(compiled) {
  const runtime = startRuntime(compiled);
  return {
    isWorker: false,
    isAlive: true,
    async call(name, args, listener) {
      await new Promise((resume) => setTimeout(resume));
      return runtime.call(name, args, listener);
    },
    stop: () => void 0
  };
}
export {
  startBackend
};
