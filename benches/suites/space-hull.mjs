const terms = (random, degree) =>
  Array.from({ length: degree + 1 }, (_, power) => `(${random.coefficient(4)})t^${power}`).join(
    "+",
  );

const closed = (degree) => (random) => {
  const coordinate = () => `(${terms(random, degree)})/(t^${degree} + t + 2)`;
  return { curve: `(${coordinate()}, ${coordinate()}, ${coordinate()})` };
};

const NAMED = {
  // Katsamaki, examples 5.18 and 5.19, and equation 1.4.
  "example-5.18": {
    curve: `(-(t+3)(3t-1)/(5(t^2+1)), 2(t-2)(2t+1)/(5(t^2+1)),
      8(t-2)(2t+1)(t+3)(3t-1)(7t^2+2t-7)(t^2-14t-1)/(625(t^2+1)^4))`,
  },
  "example-5.19": {
    curve: "(-(3t^2-1)/(t^2+1), -t(3t^2-1)/(t^2+1)^2, -(t^6-1)(3t^2-1)/(t^2+1)^4)",
  },
  "equation-1.4": {
    curve: `(-8(42t^2+13t-42)^3/(614125(t^2+1)^3), (t-13)^3(13t+1)^3/(614125(t^2+1)^3),
      (t-13)^3(8783t^3+2223t^2-2379t+10989)/(2456500(t^2+1)^3))`,
  },
  "two-intervals": {
    curve: "(t, t^2, t^3)",
    domain: [
      [-1, "-1/2"],
      ["1/4", 1],
    ],
  },
  "ranestad-sturmfels": { curve: "(cos t, sin 2t, cos 3t)" },
  viviani: { curve: "(1 + cos 2t, sin 2t, 2 sin t)" },
  trefoil: { curve: "(sin t + 2 sin 2t, cos t - 2 cos 2t, -sin 3t)" },
  "five-cusps": { curve: "(4 cos t + cos 4t, 4 sin t - sin 4t, cos 5t)" },
  "torus-knot": { curve: "((2 + cos 3t) cos 2t, (2 + cos 3t) sin 2t, sin 3t)" },
};

export default {
  title: "the convex hull of a space curve, with its volume and mesh",
  target: "under 1 s for the thesis's examples, and under 10 s for the rest",
  cases: {
    ...Object.fromEntries(Object.entries(NAMED).map(([id, input]) => [id, () => input])),
    ...Object.fromEntries([4, 6, 8, 10].map((degree) => [`random-${degree}`, closed(degree)])),
  },
  run: (engine, { curve, domain }) => engine.convexHull(curve, { domain }),
};
