import { TruecurveError, messageOf } from "./error.js";
import { checkKeys } from "./keys.js";
const LONGEST_TEXT = 2 ** 24;
const LONGEST_ARRAY = 2 ** 24;
const DEEPEST_NESTING = 127;
function isRecord(value) {
  return Object.prototype.toString.call(value) === "[object Object]";
}
function takeOption(args, key) {
  const last = args.at(-1);
  if (args.length > 0 && last === void 0) return takeOption(args.slice(0, -1), key);
  if (!isRecord(last)) return [void 0, args];
  checkKeys("options", last, [key]);
  const { [key]: value, ...others } = last;
  return [value, [...args.slice(0, -1), others]];
}
function encode(args) {
  try {
    const [onProgress, rest] = takeOption(args, "onProgress");
    if (onProgress !== void 0 && typeof onProgress !== "function") {
      throw new Error("options.onProgress must be a function");
    }
    return {
      args: plainCopy("", rest, []),
      onProgress
    };
  } catch (cause) {
    if (cause instanceof TruecurveError) throw cause;
    throw new TruecurveError("invalid", messageOf(cause), { cause });
  }
}
function plainCopy(key, given, ancestors) {
  if (given instanceof DataView) return {};
  if (ArrayBuffer.isView(given)) {
    const numbers = Uint8Array.prototype.slice.call(checkLength(given));
    for (const number of numbers) plainCopy(key, number, ancestors);
    return numbers;
  }
  const value = hasToJson(given) ? given.toJSON(key) : given;
  if (typeof value === "string") {
    if (value.length > LONGEST_TEXT) throw new TruecurveError("limit", "the text is too long");
    return value;
  }
  if (value == null || typeof value === "boolean" || typeof value === "bigint") return value;
  if (Number.isFinite(value)) return value;
  if (key === "timeoutMs" && value === Infinity) return void 0;
  if (Array.isArray(value) || isRecord(value)) return copyMembers(value, ancestors);
  const what = typeof value === "number" ? value : Object.prototype.toString.call(value).slice(8, -1);
  throw new Error(`${/^\d+$/.test(key) ? "an argument" : key} cannot hold ${what}`);
}
function copyMembers(owner, ancestors) {
  if (ancestors.includes(owner)) throw new Error("the arguments are circular");
  if (ancestors.push(owner) > DEEPEST_NESTING)
    throw new Error("the arguments are too deeply nested");
  const copy = (key, member) => plainCopy(key, member, ancestors);
  const members = Array.isArray(owner) ? Array.from(
    { length: checkLength(owner).length },
    (_, index) => copy(`${index}`, owner[index])
  ) : Object.fromEntries(
    Object.entries(owner).map(([key, member]) => [key, copy(key, member)]).filter(([, member]) => member !== void 0)
  );
  ancestors.pop();
  return members;
}
function hasToJson(value) {
  return Object(value) === value && typeof value.toJSON === "function";
}
function checkLength(list) {
  if (list.length > LONGEST_ARRAY) throw new TruecurveError("limit", "an array is too long");
  return list;
}
function errorReply(code, message) {
  return JSON.stringify({ error: { code, message } });
}
function decode(json) {
  const reply = JSON.parse(json);
  if ("value" in reply) return reply.value ?? void 0;
  const { code, message, position } = reply.error;
  throw new TruecurveError(code, message, { position });
}
function listenerFailure(cause) {
  return new TruecurveError("invalid", `onProgress threw: ${messageOf(cause)}`, { cause });
}
export {
  decode,
  encode,
  errorReply,
  isRecord,
  listenerFailure,
  takeOption
};
