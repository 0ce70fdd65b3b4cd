const terms = (random, degree) =>
  Array.from({ length: degree + 1 }, (_, power) => `(${random.coefficient(10)})t^${power}`).join(
    "+",
  );

/** The denominator is a sum of two squares, so it has no real root. */
const bounded = (degree) => (random) => {
  const denominator = `(${terms(random, degree / 2)})^2 + (${terms(random, degree / 2)})^2`;
  const coordinate = () => `(${terms(random, degree)})/(${denominator})`;
  return { curve: `(${coordinate()}, ${coordinate()})` };
};

// Katsamaki, figures 5.4, 4.1 (right) and 4.2 (left), and example 5.17.
const THESIS = {
  "figure-5.4": { curve: "((1-t^2)/(t^2+1), -8t(t^2-1)(t^4-6t^2+1)/(t^2+1)^4)" },
  "figure-4.1": {
    curve: `((6t^8-756t^6+3456t^5-31104t^3+61236t^2-39366)/(t^2+9)^4,
      -18t(6t^6-16t^5-126t^4+864t^3-1134t^2-1296t+4374)/(t^2+9)^4)`,
  },
  "figure-4.2": { curve: "(t^8-8t^6+20t^4-16t^2+2, t^7-7t^5+14t^3-7t)", domain: [[-2, 2]] },
  "example-5.17": {
    curve: `(-2(12t^2+7t-12)(1679t^4+2688t^3-5074t^2-2688t+1679)/(15625(t^2+1)^3),
      (t-7)(7t+1)(2929t^4+2688t^3-2574t^2-2688t+2929)/(15625(t^2+1)^3))`,
  },
};

export default {
  title: "the convex hull of a plane curve",
  target: "under 100 ms for the thesis's examples, and under 1 s for degree 10",
  cases: {
    ...Object.fromEntries(Object.entries(THESIS).map(([id, input]) => [id, () => input])),
    ...Object.fromEntries([10, 20, 40].map((degree) => [`random-${degree}`, bounded(degree)])),
    "rose-12": () => ({ curve: "r = cos(12θ)" }),
    "lissajous-9-8": () => ({ curve: "(cos 9t + 2 sin 8t, sin 8t - cos 9t)" }),
  },
  run: (engine, { curve, domain }) => engine.convexHull(curve, { domain }),
};
