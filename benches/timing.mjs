const MIN_ROUNDS = 3;
const MAX_ROUNDS = 200;
const ENOUGH_MS = 1000;
/** One round this long is a fair sample by itself. */
const LONG_MS = 5000;

/**
 * Calls `round`, which gives milliseconds or undefined to give up, until the sample is fair. The
 * first round compiles code and fills caches, so it counts only if it is long.
 */
export function sample(round) {
  const first = round(0);
  if (first === undefined) return [];
  if (first > LONG_MS) return [first];
  const times = [];
  const start = performance.now();
  const needsMore = () => times.length < MIN_ROUNDS || performance.now() - start < ENOUGH_MS;
  while (times.length < MAX_ROUNDS && needsMore()) {
    const ms = round(times.length + 1);
    if (ms === undefined) break;
    times.push(ms);
  }
  return times;
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) / 2)];
}
