import { createHash } from "node:crypto";

/** A source of random numbers that depends on the text of `seed` alone. */
export function seeded(seed) {
  let counter = 0;
  const bits = (count) => {
    const hash = createHash("shake256", { outputLength: Math.ceil(count / 8) });
    return BigInt.asUintN(count, BigInt(`0x${hash.update(`${seed} ${counter++}`).digest("hex")}`));
  };
  return {
    /** A number from `low` to `high`, both included. */
    integer: (low, high) => low + Number(bits(64) % BigInt(high - low + 1)),
    /** A bigint other than zero that fits in `count` bits, its sign included. */
    coefficient: (count) => BigInt.asIntN(count, bits(count)) || 1n,
  };
}
