// Just enough algebra to make inputs. A polynomial is an array of terms [i, j, c], for c·x^i·y^j.

/** Adds like terms, and sorts by falling degree. */
export function collect(terms) {
  const sums = new Map();
  for (const [i, j, c] of terms) sums.set(`${i} ${j}`, (sums.get(`${i} ${j}`) ?? 0n) + BigInt(c));
  const collected = [...sums].map(([key, c]) => [...key.split(" ").map(Number), c]);
  return collected
    .filter(([, , c]) => c !== 0n)
    .sort((s, t) => t[0] + t[1] - s[0] - s[1] || t[0] - s[0]);
}

export const constant = (c) => collect([[0, 0, c]]);
export const sum = (...polynomials) => collect(polynomials.flat());
export const negative = (f) => f.map(([i, j, c]) => [i, j, -c]);
export const derivativeInX = (f) => collect(f.map(([i, j, c]) => [i - 1, j, c * BigInt(i)]));
export const derivativeInY = (f) => collect(f.map(([i, j, c]) => [i, j - 1, c * BigInt(j)]));

export function product(...polynomials) {
  const times = (f, g) =>
    collect(f.flatMap(([i, j, c]) => g.map(([k, l, d]) => [i + k, j + l, c * d])));
  return polynomials.reduce(times, constant(1));
}

/** f / g, where g must divide f. */
export function quotient(f, g) {
  const [terms, [k, l, d]] = [[], g[0]];
  while (f.length > 0) {
    const [i, j, c] = f[0];
    if (i < k || j < l || c % d !== 0n) throw new Error("the division leaves a remainder");
    terms.push([i - k, j - l, c / d]);
    f = sum(f, negative(product([terms.at(-1)], g)));
  }
  return terms;
}

/** f(x, g). */
export function substituteY(f, g) {
  return sum(...f.map(([i, j, c]) => product([[i, 0, c]], ...Array(j).fill(g))));
}

/** Of two polynomials in a third variable, each an array of coefficients of that variable. */
export function resultant(p, q) {
  const size = p.length + q.length - 2;
  const shifted = (f, count) =>
    Array.from({ length: count }, (_, row) =>
      Array.from({ length: size }, (_, at) => f[at - row] ?? []),
    );
  const sylvester = [...shifted(p, q.length - 1), ...shifted(q, p.length - 1)];
  const minors = new Map([["", constant(1)]]);
  const minor = (columns) => {
    const key = columns.join();
    if (!minors.has(key)) {
      const row = sylvester[size - columns.length];
      const cofactor = (column, index) =>
        product(constant((-1) ** index), row[column], minor(columns.toSpliced(index, 1)));
      minors.set(key, sum(...columns.map(cofactor)));
    }
    return minors.get(key);
  };
  return minor([...sylvester.keys()]);
}

export function toText(f) {
  const power = (name, k) => (k === 0 ? "" : k === 1 ? `*${name}` : `*${name}^${k}`);
  const terms = f.map(([i, j, c]) => `${c}${power("x", i)}${power("y", j)}`);
  return terms.join("+").replaceAll("+-", "-") || "0";
}

/** Reads an expanded polynomial with integer coefficients, such as `toText` writes. */
export function fromText(text) {
  const term = (piece) => {
    const match = /^([+-]?)(\d*)(\*?x(?:\^(\d+))?)?(\*?y(?:\^(\d+))?)?$/.exec(piece);
    if (!match) throw new Error(`${piece} is not a term in x and y`);
    const [, sign, digits, x, i = 1, y, j = 1] = match;
    return [x ? Number(i) : 0, y ? Number(j) : 0, BigInt(sign + (digits || 1))];
  };
  return collect(
    text
      .replace(/\s/g, "")
      .split(/(?=[+-])/)
      .map(term),
  );
}
