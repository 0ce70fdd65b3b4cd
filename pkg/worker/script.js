import { Runtime } from "../runtime.js";
let runtime;
function report(stage, fraction) {
  self.postMessage({ stage, fraction });
}
self.onmessage = ({ data }) => {
  if ("module" in data) {
    runtime = new Runtime(data);
    self.postMessage("ready");
  } else {
    const reply = runtime.call(data.name, data.args, data.wantsProgress ? report : void 0);
    self.postMessage({ reply });
  }
};
self.onmessageerror = () => {
  throw new Error("the module cannot be sent to a worker here");
};
