import { type ErrorCode, TruecurveError } from "./error.js";
export type Listener = (stage: string, fraction: number) => void;
export interface Request {
    args: unknown[];
    onProgress?: Listener;
}
export declare function isRecord(value: unknown): value is Record<string, unknown>;
/** Takes the option `key` out of a call's arguments. Options always come last. */
export declare function takeOption(args: unknown[], key: string): [value: unknown, rest: unknown[]];
export declare function encode(args: unknown[]): Request;
export declare function errorReply(code: ErrorCode, message: string): string;
/** The value in a reply. Throws if it holds an error. */
export declare function decode(json: string): unknown;
export declare function listenerFailure(cause: unknown): TruecurveError;
