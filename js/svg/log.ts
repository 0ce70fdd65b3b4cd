// What the reading of one file has passed over, and how much work it has done.
import { TruecurveError } from "../error.js";

/** Something in an SVG file that its outlines do not show. */
export interface Skipped {
  kind: "text" | "stroke" | "clipping" | "image" | "hidden" | "reference" | "style" | "other";
  /** A plain sentence, without its full stop. */
  message: string;
  /** How many times it occurs. */
  count: number;
  /** Where it first occurs, from 1. */
  line: number;
}

export const MAX_DEPTH = 256;
/** A unit is about one step of matching a selector. */
const MAX_WORK = 30_000_000;

export class Log {
  readonly #skipped = new Map<string, Skipped>();
  #work = 0;

  constructor(readonly text: string) {}

  get skipped(): Skipped[] {
    return [...this.#skipped.values()];
  }

  /** The message must hold none of the file's text, so that there are few different ones. */
  skip(kind: Skipped["kind"], message: string, position: number): void {
    const known = this.#skipped.get(message);
    if (known) known.count++;
    else this.#skipped.set(message, { kind, message, count: 1, line: this.lineAt(position) });
  }

  spend(work: number): void {
    if ((this.#work += work) > MAX_WORK)
      throw new TruecurveError("limit", "the styles and transforms of the file take too much work");
  }

  lineAt(position: number): number {
    return this.text.slice(0, position).split(/\r\n|[\r\n]/).length;
  }
}

export function tooDeep(): TruecurveError {
  return new TruecurveError("limit", `the nesting is deeper than the limit of ${MAX_DEPTH}`);
}

/** As the command line and the app show it. */
export function describeSkipped({ message, count, line }: Skipped): string {
  return `line ${line}${count > 1 ? ` and ${count - 1} more` : ""}: ${message}`;
}
