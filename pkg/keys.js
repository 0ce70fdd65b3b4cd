import { TruecurveError } from "./error.js";
function checkKeys(owner, object, known) {
  for (const key of Object.keys(object).filter((key2) => !known.includes(key2))) {
    const typed = key.toLowerCase().replace(/[-_ ]/g, "");
    const meant = known.find((word) => isNear(typed, word.toLowerCase()));
    if (meant) {
      throw new TruecurveError("invalid", `${owner} has no key "${key}"; did you mean "${meant}"?`);
    }
  }
}
function isNear(typed, word) {
  if (word.length > 4) return isWithin(typed, word, word.length > 8 ? 2 : 1);
  const isAlike = typed.length === word.length ? [...word].every((letter) => typed.includes(letter)) : typed.length > 2 && typed[0] === word[0];
  return isAlike && isWithin(typed, word, 1);
}
function isWithin(a, b, edits) {
  if (edits === 0 || a === b) return a === b;
  const fits = (i, j, cost = 1) => isWithin(a.slice(i), b.slice(j), edits - cost);
  if (a[0] === b[0]) return fits(1, 1, 0);
  return fits(1, 0) || fits(0, 1) || fits(1, 1) || a[0] === b[1] && a[1] === b[0] && fits(2, 2);
}
export {
  checkKeys
};
