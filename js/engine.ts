import { loadFailure, compileEngine, once } from "./compile.js";
import { withCalls } from "./calls.js";
import { decode, encode, listenerFailure } from "./protocol.js";
import { type CompiledEngine, Runtime } from "./runtime.js";
import type { Engine, LoadOptions } from "./types/index.js";

/** Makes a `load` function: with no options it gives one shared engine, and else a new one. */
export function loader(
  defaultModule: () => Promise<WebAssembly.Module>,
): (options?: LoadOptions) => Promise<Engine> {
  const create = async (options: LoadOptions) =>
    startEngine(await compileEngine(options, defaultModule));
  const shared = once(() => create({}));
  return (options) => (options === undefined ? shared() : create(options));
}

export function startEngine(compiled: CompiledEngine): Engine {
  const runtime = startRuntime(compiled);
  return withCalls((name, args) => callNow(runtime, name, args)) as Engine;
}

export function startRuntime(compiled: CompiledEngine): Runtime {
  try {
    return new Runtime(compiled);
  } catch (cause) {
    throw loadFailure(cause);
  }
}

function callNow(runtime: Runtime, name: string, args: unknown[]): unknown {
  const { args: plain, onProgress } = encode(args);
  let failure: Error | undefined;
  const listener = (stage: string, fraction: number) => {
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
