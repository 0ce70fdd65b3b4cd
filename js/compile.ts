import { TruecurveError, messageOf } from "./error.js";
import { checkKeys } from "./keys.js";
import { isRecord } from "./protocol.js";
import type { CompiledEngine } from "./runtime.js";
import type { LoadOptions } from "./types/index.js";

export const DEFAULT_MEMORY_MB = 1024;
const MAX_MEMORY_MB = 4000;

/** Checks the options of `load`, and compiles the module that they name or else the default one. */
export async function compileEngine(
  options: LoadOptions,
  defaultModule: () => Promise<WebAssembly.Module>,
): Promise<CompiledEngine> {
  if (!isRecord(options)) throw new TruecurveError("invalid", "options must be an object");
  checkKeys("options", options, ["memoryLimitMb", "wasm", "workerUrl"]);
  const { memoryLimitMb = DEFAULT_MEMORY_MB, wasm }: LoadOptions = options;
  if (
    typeof memoryLimitMb !== "number" ||
    !(memoryLimitMb >= 1 && memoryLimitMb <= MAX_MEMORY_MB)
  ) {
    throw new TruecurveError("invalid", `memoryLimitMb must be from 1 to ${MAX_MEMORY_MB}`);
  }
  try {
    return { module: await (wasm === undefined ? defaultModule() : compile(wasm)), memoryLimitMb };
  } catch (cause) {
    throw loadFailure(cause);
  }
}

export async function compile(wasm: NonNullable<LoadOptions["wasm"]>): Promise<WebAssembly.Module> {
  if (wasm instanceof WebAssembly.Module) return wasm;
  if (typeof wasm !== "string" && !(wasm instanceof URL)) return WebAssembly.compile(wasm);
  const response = await fetch(wasm);
  if (!response.ok) throw new Error(`${response.url} gave the status ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}

export function loadFailure(cause: unknown): TruecurveError {
  const message = `cannot load the WebAssembly: ${messageOf(cause)}`;
  return new TruecurveError("unsupported", message, { cause });
}

/** Runs `make` once and shares its promise. After a failure, the next caller tries again. */
export function once<T>(make: () => Promise<T>): () => Promise<T> {
  let shared: Promise<T> | undefined;
  return () =>
    (shared ??= make().catch((error: unknown) => {
      shared = undefined;
      throw error;
    }));
}
