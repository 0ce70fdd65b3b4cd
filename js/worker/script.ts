// What runs inside the worker. It is sent the compiled module, so it holds no WebAssembly itself.
import { Runtime } from "../runtime.js";
import type { FromWorker, ToWorker } from "./messages.js";

declare const self: {
  onmessage: (event: { data: ToWorker }) => void;
  onmessageerror: () => void;
  postMessage(message: FromWorker): void;
};

let runtime: Runtime;

function report(stage: string, fraction: number): void {
  self.postMessage({ stage, fraction });
}

self.onmessage = ({ data }) => {
  if ("module" in data) {
    runtime = new Runtime(data);
    self.postMessage("ready");
  } else {
    const reply = runtime.call(data.name, data.args, data.wantsProgress ? report : undefined);
    self.postMessage({ reply });
  }
};

self.onmessageerror = () => {
  throw new Error("the module cannot be sent to a worker here");
};
