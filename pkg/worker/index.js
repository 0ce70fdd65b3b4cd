import { workerScript } from "../generated/worker-script.js";
import { connect } from "./client.js";
import { TruecurveError } from "../error.js";
let blobUrl;
function load(options = {}) {
  return connect(options, (events) => {
    blobUrl ??= URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" }));
    return spawn(options.workerUrl ?? blobUrl, events);
  });
}
function spawn(url, { onMessage, onFailure }) {
  const worker = new Worker(url);
  worker.onmessage = (event) => onMessage(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    onFailure(event.message || "it could not start");
  };
  return { post: (message) => worker.postMessage(message), stop: () => worker.terminate() };
}
export {
  TruecurveError,
  load
};
