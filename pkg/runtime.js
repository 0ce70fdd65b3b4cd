import { messageOf } from "./error.js";
import { createBindings } from "./generated/bindings.js";
import { errorReply } from "./protocol.js";
const OUT_OF_MEMORY = "truecurve: out of memory";
const OUT_OF_TIME = "truecurve: out of time";
const isStackOverflow = (message) => message.includes("call stack") || message.includes("too much recursion") || message.endsWith("out of bounds") || message.startsWith("out of bounds memory");
class Runtime {
  #blueprint;
  #instance;
  #isBusy = false;
  constructor(blueprint) {
    this.#blueprint = blueprint;
    this.#instance = this.#start();
  }
  /** Answers with a reply in JSON, and never throws. */
  call(name, json, listener) {
    if (this.#isBusy) return errorReply("invalid", "the engine cannot be called from onProgress");
    this.#isBusy = true;
    const previous = this.#instance;
    this.#instance = void 0;
    try {
      const instance = previous ?? this.#start();
      const reply = name === "memory" ? usage(instance) : instance.bindings.call(name, json, listener);
      this.#instance = instance;
      return reply;
    } catch (thrown) {
      return this.#explain(messageOf(thrown));
    } finally {
      this.#isBusy = false;
    }
  }
  #start() {
    const bindings = createBindings();
    const { memory } = bindings.initSync({ module: this.#blueprint.module });
    bindings.prepare(Math.floor(this.#blueprint.memoryLimitMb * 2 ** 20));
    return { bindings, memory };
  }
  #explain(message) {
    if (message === OUT_OF_MEMORY || message.endsWith("capacity overflow")) {
      return errorReply(
        "limit",
        `this needs more than ${this.#blueprint.memoryLimitMb} MB of memory`
      );
    }
    if (message === OUT_OF_TIME) return errorReply("timeout", "no answer within the time allowed");
    if (isStackOverflow(message.toLowerCase()))
      return errorReply("limit", "this needs too deep a stack");
    return errorReply("internal", `a fault in truecurve: ${message}`);
  }
}
function usage({ bindings, memory }) {
  const value = { used: bindings.liveBytes(), reserved: memory.buffer.byteLength };
  return JSON.stringify({ value });
}
export {
  Runtime
};
