// What a later release must keep of an output. The JSON files here hold that, as written by the
// package of commit 779db2a. Add to them, but never change an entry.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

/** Any value of the right type will do for these: enclosures, samples, addresses and messages. */
const FREE = /^(box|boxes|imaginaryBox|polygon|polygonIndex|polylines|preimages|link|error)$/;

export const recorded = (name) =>
  JSON.parse(readFileSync(new URL(`${name}.json`, import.meta.url)));

/** JSON with its free values reduced to their types; of a figure, its size and its kinds of parts. */
export function gist(output) {
  if (/^[[{]/.test(output))
    return JSON.parse(output, (key, value) => (FREE.test(key) ? typeof value : value));
  const parts = output.match(/^<svg|viewBox="[^"]*"|truecurve-[a-z]+|\\(begin|end)\{tikzpicture/g);
  return Object.fromEntries((parts ?? []).map((part) => [part, true]));
}

/** Fields may be added, and a double may change in its last digits. */
export function assertKept(now, then, path) {
  if (typeof then === "number") {
    assert.ok(Math.abs(now - then) <= 1e-12 * Math.abs(then), `${path}: ${now} was ${then}`);
  } else if (then === null || typeof then !== "object") {
    assert.equal(now, then, `${path}: ${now} was ${then}`);
  } else {
    if (Array.isArray(then)) assert.equal(now?.length, then.length, `${path} has another length`);
    for (const key of Object.keys(then)) assertKept(now?.[key], then[key], `${path}.${key}`);
  }
}
