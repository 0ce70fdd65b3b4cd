// Calls cross into WebAssembly as JSON. This side refuses what JSON would lose or change in
// silence; the Rust side checks the shape of the rest.
import { type ErrorCode, TruecurveError, messageOf } from "./error.js";
import { checkKeys } from "./keys.js";

export type Listener = (stage: string, fraction: number) => void;

export interface Request {
  json: string;
  onProgress?: Listener;
}

type Reply =
  { value: unknown } | { error: { code: ErrorCode; message: string; position?: number } };

/** Beyond the limit of every parser. Merely passing such a text on would take a second. */
const LONGEST_TEXT = 2 ** 24;
const LONE_SURROGATE = /\p{Surrogate}/gu;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** Takes the option `key` out of a call's arguments. Options always come last. */
export function takeOption(args: unknown[], key: string): [value: unknown, rest: unknown[]] {
  const last = args.at(-1);
  if (args.length > 0 && last === undefined) return takeOption(args.slice(0, -1), key);
  if (!isRecord(last)) return [undefined, args];
  checkKeys("options", last, [key]);
  const { [key]: value, ...others } = last;
  return [value, [...args.slice(0, -1), others]];
}

export function encode(args: unknown[]): Request {
  try {
    const [onProgress, rest] = takeOption(args, "onProgress");
    if (onProgress !== undefined && typeof onProgress !== "function") {
      throw new Error("options.onProgress must be a function");
    }
    return { json: JSON.stringify(rest, toJson), onProgress: onProgress as Listener | undefined };
  } catch (cause) {
    if (cause instanceof TruecurveError) throw cause;
    throw new TruecurveError("invalid", messageOf(cause), { cause });
  }
}

function toJson(key: string, value: unknown): unknown {
  if (typeof value === "string") {
    if (value.length > LONGEST_TEXT) throw new TruecurveError("limit", "the text is too long");
    return value.replace(LONE_SURROGATE, "\uFFFD");
  }
  if (typeof value === "bigint") return value.toString();
  if (typeof value === "number") {
    if (Number.isFinite(value)) return value;
    if (key === "timeoutMs" && value === Infinity) return undefined;
  } else if (ArrayBuffer.isView(value)) {
    return Array.from(value as Float64Array);
  } else if (
    value == null ||
    typeof value === "boolean" ||
    Array.isArray(value) ||
    isRecord(value)
  ) {
    return value;
  }
  const what =
    typeof value === "number" ? value : Object.prototype.toString.call(value).slice(8, -1);
  throw new Error(`${/^\d+$/.test(key) ? "an argument" : key} cannot hold ${what}`);
}

export function errorReply(code: ErrorCode, message: string): string {
  return JSON.stringify({ error: { code, message } } satisfies Reply);
}

/** The value in a reply. Throws if it holds an error. */
export function decode(json: string): unknown {
  const reply = JSON.parse(json) as Reply;
  if ("value" in reply) return reply.value ?? undefined;
  const { code, message, position } = reply.error;
  throw new TruecurveError(code, message, { position });
}

export function listenerFailure(cause: unknown): TruecurveError {
  return new TruecurveError("invalid", `onProgress threw: ${messageOf(cause)}`, { cause });
}
