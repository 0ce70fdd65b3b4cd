import { TruecurveError, messageOf } from "./error.js";
const LONGEST_TEXT = 2 ** 24;
const LONE_SURROGATE = /\p{Surrogate}/gu;
function isRecord(value) {
  return Object.prototype.toString.call(value) === "[object Object]";
}
function takeOption(args, key) {
  const last = args.at(-1);
  if (args.length > 0 && last === void 0) return takeOption(args.slice(0, -1), key);
  if (!isRecord(last)) return [void 0, args];
  const { [key]: value, ...others } = last;
  return [value, [...args.slice(0, -1), others]];
}
function encode(args) {
  try {
    const [onProgress, rest] = takeOption(args, "onProgress");
    if (onProgress !== void 0 && typeof onProgress !== "function") {
      throw new Error("options.onProgress must be a function");
    }
    return { json: JSON.stringify(rest, toJson), onProgress };
  } catch (cause) {
    if (cause instanceof TruecurveError) throw cause;
    throw new TruecurveError("invalid", messageOf(cause), { cause });
  }
}
function toJson(key, value) {
  if (typeof value === "string") {
    if (value.length > LONGEST_TEXT) throw new TruecurveError("limit", "the text is too long");
    return value.replace(LONE_SURROGATE, "\uFFFD");
  }
  if (typeof value === "bigint") return value.toString();
  if (typeof value === "number") {
    if (Number.isFinite(value)) return value;
    if (key === "timeoutMs" && value === Infinity) return void 0;
  } else if (ArrayBuffer.isView(value)) {
    return Array.from(value);
  } else if (value == null || typeof value === "boolean" || Array.isArray(value) || isRecord(value)) {
    return value;
  }
  const what = typeof value === "number" ? value : Object.prototype.toString.call(value).slice(8, -1);
  throw new Error(`${/^\d+$/.test(key) ? "an argument" : key} cannot hold ${what}`);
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
