import { messageOf } from "./error.js";
import { type Bindings, createBindings } from "./generated/bindings.js";
import { type Listener, errorReply } from "./protocol.js";

/** All that it takes to start an instance. It can be posted to a worker. */
export interface Blueprint {
  module: WebAssembly.Module;
  memoryLimitMb: number;
}

interface Instance {
  bindings: Bindings;
  memory: WebAssembly.Memory;
}

/** What src/wasm.rs throws at the memory cap. */
const OUT_OF_MEMORY = "truecurve: out of memory";

/** What it throws when a call has not noticed that its time is up. */
const OUT_OF_TIME = "truecurve: out of time";

/**
 * How browsers and Node word the end of the call stack, and of the stack in linear memory. This is
 * no regular expression, because V8 aborts if it has to compile one with the stack nearly full.
 */
const isStackOverflow = (message: string) =>
  message.includes("call stack") ||
  message.includes("too much recursion") ||
  message.endsWith("out of bounds") ||
  message.startsWith("out of bounds memory");

/** One WebAssembly instance, replaced whenever a call leaves it in an unknown state. */
export class Runtime {
  readonly #blueprint: Blueprint;
  #instance: Instance | undefined;
  #isBusy = false;

  constructor(blueprint: Blueprint) {
    this.#blueprint = blueprint;
    this.#instance = this.#start();
  }

  /** Answers with a reply in JSON, and never throws. */
  call(name: string, json: string, listener?: Listener): string {
    if (this.#isBusy) return errorReply("invalid", "the engine cannot be called from onProgress");
    this.#isBusy = true;
    const previous = this.#instance;
    this.#instance = undefined;
    try {
      const instance = previous ?? this.#start();
      const reply =
        name === "memory" ? usage(instance) : instance.bindings.call(name, json, listener);
      this.#instance = instance;
      return reply;
    } catch (thrown) {
      return this.#explain(messageOf(thrown));
    } finally {
      this.#isBusy = false;
    }
  }

  #start(): Instance {
    const bindings = createBindings();
    const { memory } = bindings.initSync({ module: this.#blueprint.module });
    bindings.prepare(Math.floor(this.#blueprint.memoryLimitMb * 2 ** 20));
    return { bindings, memory };
  }

  #explain(message: string): string {
    if (message === OUT_OF_MEMORY || message.endsWith("capacity overflow")) {
      return errorReply(
        "limit",
        `this needs more than ${this.#blueprint.memoryLimitMb} MB of memory`,
      );
    }
    if (message === OUT_OF_TIME) return errorReply("timeout", "no answer within the time allowed");
    if (isStackOverflow(message.toLowerCase()))
      return errorReply("limit", "this needs too deep a stack");
    return errorReply("internal", `a fault in truecurve: ${message}`);
  }
}

function usage({ bindings, memory }: Instance): string {
  const value = { used: bindings.liveBytes(), reserved: memory.buffer.byteLength };
  return JSON.stringify({ value });
}
