// Misspelt keys, in the objects that never reach the engine. It has its own check, for options.
import { TruecurveError } from "./error.js";

/** Throws if a key of `object` is nearly one of the `known` ones. Other keys are the caller's own. */
export function checkKeys(owner: string, object: object, known: string[]): void {
  for (const key of Object.keys(object).filter((key) => !known.includes(key))) {
    const typed = key.toLowerCase().replace(/[-_ ]/g, "");
    const meant = known.find((word) => isNear(typed, word.toLowerCase()));
    if (meant) {
      throw new TruecurveError("invalid", `${owner} has no key "${key}"; did you mean "${meant}"?`);
    }
  }
}

/** Another letter in a short word mostly makes another word, as "warm" is to "wasm". */
function isNear(typed: string, word: string): boolean {
  if (word.length > 4) return isWithin(typed, word, word.length > 8 ? 2 : 1);
  const isAlike =
    typed.length === word.length
      ? [...word].every((letter) => typed.includes(letter))
      : typed.length > 2 && typed[0] === word[0];
  return isAlike && isWithin(typed, word, 1);
}

/** Whether so many `edits` turn `a` into `b`. Each adds, drops or changes a letter, or swaps two. */
function isWithin(a: string, b: string, edits: number): boolean {
  if (edits === 0 || a === b) return a === b;
  const fits = (i: number, j: number, cost = 1) => isWithin(a.slice(i), b.slice(j), edits - cost);
  if (a[0] === b[0]) return fits(1, 1, 0);
  return fits(1, 0) || fits(0, 1) || fits(1, 1) || (a[0] === b[1] && a[1] === b[0] && fits(2, 2));
}
