import { messageOf } from "./error.js";
import { createBindings } from "./generated/bindings.js";
import { errorReply } from "./protocol.js";
const OUT_OF_MEMORY = "truecurve: out of memory";
const OUT_OF_TIME = "truecurve: out of time";
const MAX_REASON_BYTES = 2e3;
const RED_ZONE_BYTES = 128;
const isHostStackOverflow = (message) => message.includes("call stack") || message.includes("too much recursion");
const isStackExhausted = ({ exports }) => exports.__stack_pointer.value < RED_ZONE_BYTES;
function recordedReason({ exports: { memory }, reasonAddress }) {
  const [start = 0, length = 0] = new Uint32Array(memory.buffer, reasonAddress, 2);
  const end = start + Math.min(length, MAX_REASON_BYTES);
  return new TextDecoder().decode(new Uint8Array(memory.buffer).subarray(start, end));
}
class Runtime {
  #compiled;
  #instance;
  #isBusy = false;
  constructor(compiled) {
    this.#compiled = compiled;
    this.#instance = this.#start();
  }
  /** Answers with a reply in JSON, and never throws. */
  call(name, args, listener) {
    if (this.#isBusy) return errorReply("invalid", "the engine cannot be called from onProgress");
    this.#isBusy = true;
    let instance = this.#instance;
    this.#instance = void 0;
    try {
      instance ??= this.#start();
      const reply = name === "memory" ? usage(instance) : instance.bindings.call(name, args, listener);
      this.#instance = instance;
      return reply;
    } catch (thrown) {
      return this.#explain(messageOf(thrown), instance);
    } finally {
      this.#isBusy = false;
    }
  }
  #start() {
    const bindings = createBindings();
    const exports = bindings.initSync({ module: this.#compiled.module });
    const reasonAddress = bindings.prepare(Math.floor(this.#compiled.memoryLimitMb * 2 ** 20));
    return { bindings, exports, reasonAddress };
  }
  #explain(message, instance) {
    if (isHostStackOverflow(message) || instance && isStackExhausted(instance)) {
      return errorReply("limit", "this needs too deep a stack");
    }
    const reason = instance ? recordedReason(instance) : "";
    if (reason === OUT_OF_MEMORY || reason.endsWith("capacity overflow")) {
      return errorReply(
        "limit",
        `this needs more than ${this.#compiled.memoryLimitMb} MB of memory`
      );
    }
    if (reason === OUT_OF_TIME) return errorReply("timeout", "no answer within the time allowed");
    return errorReply("internal", `a fault in truecurve: ${reason || message}`);
  }
}
function usage({ bindings, exports }) {
  const value = { used: bindings.liveBytes(), reserved: exports.memory.buffer.byteLength };
  return JSON.stringify({ value });
}
export {
  Runtime
};
