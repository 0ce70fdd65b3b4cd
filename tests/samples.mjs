// Inputs that several test files share.
import { nodal } from "../benches/families.mjs";
import { toText } from "../benches/polynomial.mjs";
import { seeded } from "../benches/random.mjs";

export const CIRCLE = "x^2 + y^2 = 1";
/** A branch and an isolated point. */
export const ACNODAL = "y^2 = x^3 - x^2";
/** Its analysis takes far longer than any test waits. */
export const HEAVY = toText(nodal(seeded("heavy"), 90, 200));
/** It would run or fetch something if it were ever taken for markup. */
export const HOSTILE = `"'></title></text></svg><img src=x onerror="window.pwned=1">]]>&amp;{{7*7}}`;
