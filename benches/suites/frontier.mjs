import { dense, ridges } from "../families.mjs";
import { toText } from "../polynomial.mjs";

const BITS = 9;

const curve = (random, degree) => toText(dense(random, degree, BITS));
const topology = (text) => ({ call: "topology", args: [text] });
const hull = (coordinates) => ({ call: "convexHull", args: [`(${coordinates.join(", ")})`] });

const silhouette = (degree) => (random) => {
  const layer = (_, k) => `(${curve(random, degree - k)})*z^${k}`;
  const surface = Array.from({ length: degree + 1 }, layer).join("+");
  return { call: "silhouette", args: [surface, { box: Array(3).fill([-1, 1]) }] };
};

export default {
  title: "inputs that look harmless and are hard",
  target:
    "dense-70 3 s; dense-100 20 s and 512 MB; ridges 10 s; lissajous and rose 1 s; " +
    "complex-20 0.4 s; haas 5 s; space-hull-10 1 s; space-hull-knot 15 s; silhouette-8 1 s; " +
    "silhouette-14 10 s",
  cases: {
    "dense-70": (random) => topology(curve(random, 70)),
    "dense-100": (random) => topology(curve(random, 100)),
    ridges: (random) => topology(toText(ridges(random))),
    lissajous(random) {
      const [m, n] = [
        [20, 21],
        [21, 20],
        [20, 19],
        [19, 22],
      ][random.integer(0, 3)];
      return topology(`(sin ${m}t, cos ${n}t)`);
    },
    rose: (random) => topology(`r = sin(${[1.9, 2.1, 2.3, 2.7][random.integer(0, 3)]}θ)`),
    "complex-20": (random) => ({
      call: "solve",
      args: [[curve(random, 20), curve(random, 20)], { complex: true }],
    }),
    // Haas's two trinomials have five positive solutions when c is 1.1.
    haas(random) {
      const c = random.integer(108, 112) / 100;
      return { call: "solve", args: [[`x^108 + ${c}y^54 - ${c}y`, `y^108 + ${c}x^54 - ${c}x`]] };
    },
    "space-hull-10"(random) {
      const term = (_, power) => `(${random.integer(-99, 99)})t^${power}`;
      return hull([0, 1, 2].map(() => `(${Array.from({ length: 11 }, term).join("+")})/(1+t^2)^5`));
    },
    "space-hull-knot"(random) {
      const radius = `(${random.integer(4, 6) / 2} + cos 5t)`;
      return hull([`${radius} cos 2t`, `${radius} sin 2t`, "sin 5t"]);
    },
    "silhouette-8": silhouette(8),
    "silhouette-14": silhouette(14),
  },
  run(engine, { call, args }) {
    const result = engine[call](...args);
    if (call === "silhouette" && !result.certified) throw new Error("it is not certified");
  },
};
