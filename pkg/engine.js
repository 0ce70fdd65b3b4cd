import { loadFailure, makeBlueprint, once } from "./blueprint.js";
import { withCalls } from "./calls.js";
import { decode, encode, listenerFailure } from "./protocol.js";
import { Runtime } from "./runtime.js";
function loader(defaultModule) {
  const create = async (options) => {
    const runtime = startRuntime(await makeBlueprint(options, defaultModule));
    return withCalls((name, args) => callNow(runtime, name, args));
  };
  const shared = once(() => create({}));
  return (options) => options === void 0 ? shared() : create(options);
}
function startRuntime(blueprint) {
  try {
    return new Runtime(blueprint);
  } catch (cause) {
    throw loadFailure(cause);
  }
}
function callNow(runtime, name, args) {
  const { json, onProgress } = encode(args);
  let failure;
  const listener = (stage, fraction) => {
    try {
      onProgress?.(stage, fraction);
    } catch (cause) {
      failure = listenerFailure(cause);
      throw failure;
    }
  };
  const reply = runtime.call(name, json, onProgress && listener);
  if (failure) throw failure;
  return decode(reply);
}
export {
  loader,
  startRuntime
};
