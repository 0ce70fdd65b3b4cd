export type ErrorCode = "syntax" | "unsupported" | "invalid" | "limit" | "timeout" | "unbounded" | "infinite-solutions" | "internal";
/** The only thing that an engine throws. The engine stays usable afterwards. */
export declare class TruecurveError extends Error {
    name: string;
    code: ErrorCode;
    /** For "syntax": the offset in the text, in UTF-16 units. */
    position?: number;
    /** From `parseBlock` and `readSvg`: the line of the text, from 1. */
    line?: number;
    constructor(code: ErrorCode, message: string, details?: {
        position?: number;
        line?: number;
        cause?: unknown;
    });
}
/** The message of anything that was thrown. */
export declare function messageOf(thrown: unknown): string;
