import { messageOf } from "./error.js";
import { type Bindings, type Exports, createBindings } from "./generated/bindings.js";
import { type Listener, errorReply } from "./protocol.js";

/** The module and its limits: all that it takes to start an instance. It can be posted to a worker. */
export interface CompiledEngine {
  module: WebAssembly.Module;
  memoryLimitMb: number;
}

interface Instance {
  bindings: Bindings;
  exports: Exports;
  /** Of `TRAP_REASON` in src/wasm.rs. */
  reasonAddress: number;
}

/** The reason that src/wasm.rs records at the memory cap. */
const OUT_OF_MEMORY = "truecurve: out of memory";

/** The one that it records when a call has not noticed that its time is up. */
const OUT_OF_TIME = "truecurve: out of time";

/** A corrupt heap may claim a reason of any length. */
const MAX_REASON_BYTES = 2000;

/** A function that calls no other may use this much stack without moving the pointer. */
const RED_ZONE_BYTES = 128;

/**
 * How browsers and Node word the end of their own call stack. This is no regular expression,
 * because V8 aborts if it has to compile one with the stack nearly full.
 */
const isHostStackOverflow = (message: string) =>
  message.includes("call stack") || message.includes("too much recursion");

/**
 * The stack in linear memory grows down to address zero, and a trap leaves its pointer where it
 * was. A pointer that has passed zero reads as negative.
 */
const isStackExhausted = ({ exports }: Instance) => exports.__stack_pointer.value < RED_ZONE_BYTES;

/** Empty unless the instance trapped on purpose. It runs none of the instance's code. */
function recordedReason({ exports: { memory }, reasonAddress }: Instance): string {
  const [start = 0, length = 0] = new Uint32Array(memory.buffer, reasonAddress, 2);
  const end = start + Math.min(length, MAX_REASON_BYTES);
  return new TextDecoder().decode(new Uint8Array(memory.buffer).subarray(start, end));
}

/** One WebAssembly instance, replaced whenever a call leaves it in an unknown state. */
export class Runtime {
  readonly #compiled: CompiledEngine;
  #instance: Instance | undefined;
  #isBusy = false;

  constructor(compiled: CompiledEngine) {
    this.#compiled = compiled;
    this.#instance = this.#start();
  }

  /** Answers with a reply in JSON, and never throws. */
  call(name: string, args: unknown[], listener?: Listener): string {
    if (this.#isBusy) return errorReply("invalid", "the engine cannot be called from onProgress");
    this.#isBusy = true;
    let instance = this.#instance;
    this.#instance = undefined;
    try {
      instance ??= this.#start();
      const reply =
        name === "memory" ? usage(instance) : instance.bindings.call(name, args, listener);
      this.#instance = instance;
      return reply;
    } catch (thrown) {
      return this.#explain(messageOf(thrown), instance);
    } finally {
      this.#isBusy = false;
    }
  }

  #start(): Instance {
    const bindings = createBindings();
    const exports = bindings.initSync({ module: this.#compiled.module });
    const reasonAddress = bindings.prepare(Math.floor(this.#compiled.memoryLimitMb * 2 ** 20));
    return { bindings, exports, reasonAddress };
  }

  #explain(message: string, instance?: Instance): string {
    if (isHostStackOverflow(message) || (instance && isStackExhausted(instance))) {
      return errorReply("limit", "this needs too deep a stack");
    }
    const reason = instance ? recordedReason(instance) : "";
    if (reason === OUT_OF_MEMORY || reason.endsWith("capacity overflow")) {
      return errorReply(
        "limit",
        `this needs more than ${this.#compiled.memoryLimitMb} MB of memory`,
      );
    }
    if (reason === OUT_OF_TIME) return errorReply("timeout", "no answer within the time allowed");
    return errorReply("internal", `a fault in truecurve: ${reason || message}`);
  }
}

function usage({ bindings, exports }: Instance): string {
  const value = { used: bindings.liveBytes(), reserved: exports.memory.buffer.byteLength };
  return JSON.stringify({ value });
}
