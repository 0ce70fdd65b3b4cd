import thesis from "./thesis.mjs";

const BITS = 10;

function polynomial(random, degree) {
  const terms = Array.from({ length: degree + 1 }, (_, k) => `${random.coefficient(BITS)}*t^${k}`);
  return `(${terms.join("+").replaceAll("+-", "-")})`;
}

/** Each kind makes the text that follows the numerators of one curve. */
const DENOMINATORS = {
  polynomial: () => () => "",
  common(random, degree) {
    const shared = polynomial(random, degree);
    return () => `/${shared}`;
  },
  separate: (random, degree) => () => `/${polynomial(random, degree)}`,
};

const SHAPES = [
  [10, 2],
  [20, 2],
  [10, 3],
  [10, 30],
  [20, 3],
  [20, 30],
];

const randomCases = Object.entries(DENOMINATORS).flatMap(([kind, denominators]) =>
  SHAPES.map(([degree, dimension]) => [
    `${kind}-${degree}-in-${dimension}`,
    (random) => {
      const denominator = denominators(random, degree);
      const coordinate = () => polynomial(random, degree) + denominator();
      return `(${Array.from({ length: dimension }, coordinate)})`;
    },
  ]),
);

export default {
  title: "the classified topology of random parametric curves (denominators-degree-in-dimension)",
  target: "degree 20 in the plane under 1 s; 30 coordinates at most 10 times the cost of 3",
  cases: {
    ...Object.fromEntries(randomCases),
    "rose-12": () => "r = cos 12θ",
    "lissajous-7-9": () => "(cos 7t, sin 9t)",
    hypotrochoid: () => "(5 cos 3t + 3 cos 14t, 5 sin 3t - 3 sin 14t)",
    "torus-knot-3-7": () => "((2 + cos 7t) cos 3t, (2 + cos 7t) sin 3t, sin 7t)",
  },
  run: thesis.run,
};
