// Arguments cross into WebAssembly as values, and replies come back as JSON. This side copies the
// arguments into plain data, so that no code of the caller's runs while WebAssembly reads them, and
// a call that waits for a worker sees no later change. The Rust side checks their shape.
import { type ErrorCode, TruecurveError, messageOf } from "./error.js";
import { checkKeys } from "./keys.js";

export type Listener = (stage: string, fraction: number) => void;

export interface Request {
  args: unknown[];
  onProgress?: Listener;
}

type Reply =
  { value: unknown } | { error: { code: ErrorCode; message: string; position?: number } };

/** Beyond the limit of every parser. Merely passing such a text on would take a second. */
const LONGEST_TEXT = 2 ** 24;
/** Likewise, for the items of an array. */
const LONGEST_ARRAY = 2 ** 24;
/** Arrays and objects within each other, as for `Engine::call_json`. */
const DEEPEST_NESTING = 127;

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
    return {
      args: plainCopy("", rest, []) as unknown[],
      onProgress: onProgress as Listener | undefined,
    };
  } catch (cause) {
    if (cause instanceof TruecurveError) throw cause;
    throw new TruecurveError("invalid", messageOf(cause), { cause });
  }
}

/** Follows the rules of `JSON.stringify`, but keeps bigints and typed arrays, and drops no value. */
function plainCopy(key: string, given: unknown, ancestors: unknown[]): unknown {
  // It has no items, so it is refused as an array, and passed over under a key of the caller's own.
  if (given instanceof DataView) return {};
  if (ArrayBuffer.isView(given)) {
    const numbers = Uint8Array.prototype.slice.call(checkLength(given as Uint8Array));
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
  if (key === "timeoutMs" && value === Infinity) return undefined;
  if (Array.isArray(value) || isRecord(value)) return copyMembers(value, ancestors);
  const what =
    typeof value === "number" ? value : Object.prototype.toString.call(value).slice(8, -1);
  throw new Error(`${/^\d+$/.test(key) ? "an argument" : key} cannot hold ${what}`);
}

function copyMembers(owner: unknown[] | Record<string, unknown>, ancestors: unknown[]): unknown {
  if (ancestors.includes(owner)) throw new Error("the arguments are circular");
  if (ancestors.push(owner) > DEEPEST_NESTING)
    throw new Error("the arguments are too deeply nested");
  const copy = (key: string, member: unknown) => plainCopy(key, member, ancestors);
  const members = Array.isArray(owner)
    ? Array.from({ length: checkLength(owner).length }, (_, index) =>
        copy(`${index}`, owner[index]),
      )
    : Object.fromEntries(
        Object.entries(owner)
          .map(([key, member]) => [key, copy(key, member)] as const)
          .filter(([, member]) => member !== undefined),
      );
  ancestors.pop();
  return members;
}

function hasToJson(value: unknown): value is { toJSON(key: string): unknown } {
  return Object(value) === value && typeof (value as { toJSON?: unknown }).toJSON === "function";
}

function checkLength<List extends { length: number }>(list: List): List {
  if (list.length > LONGEST_ARRAY) throw new TruecurveError("limit", "an array is too long");
  return list;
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
