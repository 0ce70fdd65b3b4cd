import { loadFailure, compileEngine, once } from "./compile.js";
import { withCalls } from "./calls.js";
import { decode, encode, listenerFailure } from "./protocol.js";
import { Runtime } from "./runtime.js";
function loader(defaultModule) {
  const create = async (options) => startEngine(await compileEngine(options, defaultModule));
  const shared = once(() => create({}));
  return (options) => options === void 0 ? shared() : create(options);
}
function startEngine(compiled) {
  const runtime = startRuntime(compiled);
  return withCalls((name, args) => callNow(runtime, name, args));
}
function startRuntime(compiled) {
  try {
    return new Runtime(compiled);
  } catch (cause) {
    throw loadFailure(cause);
  }
}
function callNow(runtime, name, args) {
  const { args: plain, onProgress } = encode(args);
  let failure;
  const listener = (stage, fraction) => {
    try {
      onProgress?.(stage, fraction);
    } catch (cause) {
      failure = listenerFailure(cause);
      throw failure;
    }
  };
  const reply = runtime.call(name, plain, onProgress && listener);
  if (failure) throw failure;
  return decode(reply);
}
export {
  loader,
  startEngine,
  startRuntime
};
