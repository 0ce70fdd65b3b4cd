// Small curves on which degeneracy is the rule.
import {
  collect,
  constant,
  negative,
  product,
  substituteY,
  sum,
} from "../../benches/polynomial.mjs";

const transposed = (f) => collect(f.map(([i, j, c]) => [j, i, c]));
const square = (f) => product(f, f);

/** Not constant, with few terms and tiny coefficients. */
function factor(random, most = 3) {
  const degree = random.integer(1, most);
  const term = () => {
    const i = random.integer(0, degree);
    return [i, random.integer(0, degree - i), random.integer(-3, 3)];
  };
  const f = collect(Array.from({ length: random.integer(2, 5) }, term));
  return f.some(([i, j]) => i + j > 0) ? f : factor(random, most);
}

/** f(x, y + by). */
const lowered = (f, by) => substituteY(f, sum([[0, 1, 1n]], constant(by)));

const kinds = {
  product: (random) => product(factor(random), factor(random), factor(random, 2)),
  tangency(random) {
    const f = factor(random, 2);
    return product(f, sum(f, square(factor(random, 2))));
  },
  cusps(random) {
    const g = factor(random, 2);
    return sum(square(factor(random)), negative(product(g, g, g)));
  },
  solitary: (random) =>
    sum(square(factor(random)), product(square(factor(random, 2)), factor(random, 2))),
  "shared fibers"(random) {
    const f = factor(random);
    return product(f, lowered(f, random.integer(1, 2)));
  },
  symmetric: (random) =>
    collect(product(factor(random, 2), factor(random, 2)).map(([i, j, c]) => [i, 2 * j, c])),
  "vertical lines"(random) {
    const lines = collect([0, 1, 2].map((i) => [i, 0, random.integer(-2, 2)]));
    return product(lines, sum(product(lines, factor(random)), factor(random)));
  },
  perturbed(random) {
    const scale = constant(10n ** BigInt(random.integer(3, 30)));
    return sum(product(scale, factor(random), factor(random)), factor(random, 1));
  },
};

export function degenerateCurve(random) {
  const makers = Object.values(kinds);
  const f = makers[random.integer(0, makers.length - 1)](random);
  if (f.length === 0) return degenerateCurve(random);
  return random.integer(0, 3) === 0 ? transposed(f) : f;
}

/** Lists whose curves touch, share components and pass through common points. */
const arrangementKinds = [
  (random) => [degenerateCurve(random), factor(random, 2), factor(random, 1)],
  (random) => Array.from({ length: random.integer(3, 6) }, () => factor(random, 2)),
  function pencil(random) {
    const [f, g] = [factor(random), factor(random, 2)];
    return [f, g, ...[-1, 1, 2].map((weight) => sum(f, product(constant(weight), g)))];
  },
  function tangencies(random) {
    const [f, g] = [factor(random, 2), factor(random, 1)];
    return [f, sum(f, square(g)), sum(f, product(g, g, g)), g];
  },
  function sharedComponents(random) {
    const [f, g, h] = [factor(random, 2), factor(random, 2), factor(random, 2)];
    return [product(f, g), product(g, h), f, negative(f)];
  },
  function circlesOnAGrid(random) {
    const from = (i, j) => square(sum([[i, j, 1n]], constant(random.integer(-2, 2))));
    const circle = () => sum(from(1, 0), from(0, 1), constant(-random.integer(0, 5)));
    return [...Array.from({ length: 5 }, circle), factor(random, 1)];
  },
];

export function degenerateArrangement(random) {
  const curves = arrangementKinds[random.integer(0, arrangementKinds.length - 1)](random);
  return curves.filter((f) => f.some(([i, j]) => i + j > 0));
}

export function degenerateSystem(random) {
  return [degenerateCurve(random), product(factor(random, 2), factor(random, 2))];
}
