// Families of curves that are hard in different ways. Each function gives a polynomial.
import {
  collect,
  constant,
  derivativeInX,
  derivativeInY,
  negative,
  product,
  quotient,
  resultant,
  substituteY,
  sum,
} from "./polynomial.mjs";

const BITS = 10;

export function dense(random, degree, bits = BITS) {
  const terms = [];
  for (let i = 0; i <= degree; i++) {
    for (let j = 0; i + j <= degree; j++) terms.push([i, j, random.coefficient(bits)]);
  }
  return collect(terms);
}

/** Dense but for a double point at the origin, so that its topology needs the resultant. */
export function nodal(random, degree, bits) {
  return dense(random, degree, bits).filter(([i, j]) => i + j > 1);
}

/** Twelve terms, among them x^degree, y^degree and a constant. */
export function sparse(random, degree) {
  const inner = () => {
    const i = random.integer(0, degree);
    return [i, random.integer(0, degree - i)];
  };
  const exponents = [[degree, 0], [0, degree], [0, 0], ...Array.from({ length: 9 }, inner)];
  return collect(exponents.map(([i, j]) => [i, j, random.coefficient(BITS)]));
}

/** f(x, y)·f(x, y + 1): extreme points come in pairs, one above the other. */
export function covertical(random, degree) {
  const f = dense(random, degree / 2);
  return product(
    f,
    substituteY(
      f,
      collect([
        [0, 1, 1],
        [0, 0, 1],
      ]),
    ),
  );
}

/** The shadow of the curve where two dense surfaces of degree √degree meet. It has many nodes. */
export function projection(random, degree) {
  const order = Math.sqrt(degree);
  const surface = () => Array.from({ length: order + 1 }, (_, k) => dense(random, order - k, 6));
  return resultant(surface(), surface());
}

/** f(x², y²): critical points come in fours. */
export function symmetric(random, degree) {
  return dense(random, degree / 2).map(([i, j, c]) => [2 * i, 2 * j, c]);
}

/** A product of circles, most of which cross each other. */
export function circles(random, count) {
  const circle = () => {
    const [a, b, square] = [random.integer(-6, 6), random.integer(-6, 6), random.integer(16, 64)];
    return collect([
      [2, 0, 1],
      [0, 2, 1],
      [1, 0, -2 * a],
      [0, 1, -2 * b],
      [0, 0, a * a + b * b - square],
    ]);
  };
  return product(...Array.from({ length: count }, circle));
}

/** f = 10⁻²⁰: each crossing of f becomes two arcs that almost touch. */
export function perturbed(f) {
  return sum(product(constant(10n ** 20n), f), constant(-1));
}

/** T_m(x) = T_n(y), a Lissajous curve with (m - 1)(n - 1)/2 nodes. */
export function chebyshev(m, n) {
  const polynomial = (degree, [i, j]) => {
    let [lower, upper] = [constant(1), [[i, j, 1n]]];
    for (let k = 0; k < degree; k++) {
      [lower, upper] = [upper, sum(product([[i, j, 2n]], upper), negative(lower))];
    }
    return lower;
  };
  return sum(polynomial(m, [1, 0]), negative(polynomial(n, [0, 1])));
}

/** The height of a bicubic Bézier patch over the unit square. */
function bicubic(random) {
  const bernstein = (k, [i, j]) => {
    const t = [[i, j, 1n]];
    const rest = sum(constant(1), negative(t));
    return product(constant(k % 3 ? 3 : 1), ...Array(k).fill(t), ...Array(3 - k).fill(rest));
  };
  const term = (_, k) =>
    product(constant(random.integer(-9, 9)), bernstein(k >> 2, [1, 0]), bernstein(k & 3, [0, 1]));
  return sum(...Array.from({ length: 16 }, term));
}

/**
 * The ridges of a bicubic patch z = h(x, y), where a principal curvature is stationary along its own
 * direction. The curve has degree 58, many nodes, and a triple point at each umbilic.
 */
export function ridges(random) {
  const h = bicubic(random);
  const higher = (lower) => [derivativeInX(lower[0]), ...lower.map(derivativeInY)];
  const [p, q] = higher([h]);
  const [r, s, t] = higher([p, q]);
  const [e, f, g] = [
    sum(constant(1), product(p, p)),
    product(p, q),
    sum(constant(1), product(q, q)),
  ];
  const area = sum(e, product(q, q));
  const times = (factor, ...rest) => product(constant(factor), ...rest);
  // Two forms in a direction. One vanishes on the principal directions, and the other is the
  // covariant derivative of the second fundamental form.
  const cross = (a, b, c, d) => sum(product(a, b), times(-1, c, d));
  const principal = [cross(e, s, f, r), cross(e, t, g, r), cross(f, t, g, s)];
  const second = [[], r, times(2, s), t, []];
  const [u, v] = [sum(product(p, r), product(q, s)), sum(product(p, s), product(q, t))];
  const cubic = higher([r, s, t]).map((third, k) =>
    sum(times(k % 3 ? 3 : 1, area, third), times(-3, second[k + 1], u), times(-3, second[k], v)),
  );
  return quotient(resultant(principal, cubic), area);
}
