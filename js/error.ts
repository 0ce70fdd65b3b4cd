export type ErrorCode =
  | "syntax"
  | "unsupported"
  | "invalid"
  | "limit"
  | "timeout"
  | "unbounded"
  | "infinite-solutions"
  | "internal";

/** The only thing that an engine throws. The engine stays usable afterwards. */
export class TruecurveError extends Error {
  override name = "TruecurveError";
  code: ErrorCode;
  /** For "syntax": the offset in the text, in UTF-16 units. */
  declare position?: number;
  /** From `parseBlock` and `readSvg`: the line of the text, from 1. */
  declare line?: number;

  constructor(
    code: ErrorCode,
    message: string,
    details?: { position?: number; line?: number; cause?: unknown },
  ) {
    super(message, details);
    this.code = code;
    if (details?.position !== undefined) this.position = details.position;
    if (details?.line !== undefined) this.line = details.line;
  }
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
