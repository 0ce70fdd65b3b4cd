import { TruecurveError, messageOf } from "./error.js";
import { checkKeys } from "./keys.js";
import { isRecord } from "./protocol.js";
const DEFAULT_MEMORY_MB = 1024;
const MAX_MEMORY_MB = 4e3;
async function compileEngine(options, defaultModule) {
  if (!isRecord(options)) throw new TruecurveError("invalid", "options must be an object");
  checkKeys("options", options, ["memoryLimitMb", "wasm", "workerUrl"]);
  const { memoryLimitMb = DEFAULT_MEMORY_MB, wasm } = options;
  if (typeof memoryLimitMb !== "number" || !(memoryLimitMb >= 1 && memoryLimitMb <= MAX_MEMORY_MB)) {
    throw new TruecurveError("invalid", `memoryLimitMb must be from 1 to ${MAX_MEMORY_MB}`);
  }
  try {
    return { module: await (wasm === void 0 ? defaultModule() : compile(wasm)), memoryLimitMb };
  } catch (cause) {
    throw loadFailure(cause);
  }
}
async function compile(wasm) {
  if (wasm instanceof WebAssembly.Module) return wasm;
  if (typeof wasm !== "string" && !(wasm instanceof URL)) return WebAssembly.compile(wasm);
  const response = await fetch(wasm);
  if (!response.ok) throw new Error(`${response.url} gave the status ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}
function loadFailure(cause) {
  const message = `cannot load the WebAssembly: ${messageOf(cause)}`;
  return new TruecurveError("unsupported", message, { cause });
}
function once(make) {
  let shared;
  return () => shared ??= make().catch((error) => {
    shared = void 0;
    throw error;
  });
}
export {
  DEFAULT_MEMORY_MB,
  compile,
  compileEngine,
  loadFailure,
  once
};
