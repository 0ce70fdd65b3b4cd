import { jsxgraph } from "../peers/jsxgraph.mjs";

// The formula, the same in JavaScript, and how far the window reaches from the origin.
const GRAPHS = {
  cubic: ["x^3/4 - 2x + 1", "x ** 3 / 4 - 2 * x + 1", 6],
  taylor: ["x - x^3/6 + x^5/120 - x^7/5040", "x - x ** 3 / 6 + x ** 5 / 120 - x ** 7 / 5040", 6],
  rational: ["(x^2 + 1)/(x^2 - 4)", "(x * x + 1) / (x * x - 4)", 8],
  semicircle: ["sqrt(9 - x^2)", "sqrt(9 - x * x)", 4],
  "cube-root": ["x^(2/3) (4 - x)", "cbrt(x * x) * (4 - x)", 8],
  powers: ["x^1.3 - x^0.4", "x ** 1.3 - x ** 0.4", 4],
  sine: ["3 sin(2x + 1)", "3 * sin(2 * x + 1)", 10],
  tangent: ["tan x", "tan(x)", 10],
  damped: ["5 e^(-x/4) cos(6x)", "5 * exp(-x / 4) * cos(6 * x)", 10],
  gaussian: ["2 e^(-x^2)", "2 * exp(-x * x)", 4],
  logarithm: ["x ln x", "x * log(x)", 4],
  sinc: ["4 sin(x)/x", "(4 * sin(x)) / x", 20],
  arcsine: ["arcsin(x/2)", "asin(x / 2)", 3],
  floor: ["floor(x)", "floor(x)", 10],
  pieces: ["{x < 0: cos x, x^2/4}", "(x < 0 ? cos(x) : (x * x) / 4)", 6],
  squeeze: ["x sin(1/x)", "x * sin(1 / x)", 1],
};

/** The cases of a table like the one above. */
export function casesOf(table, prefix = "") {
  const make = ([text, js, reach]) => {
    const side = [-reach, reach];
    return () => ({ text: prefix + text, js, window: [side, side] });
  };
  return Object.fromEntries(Object.entries(table).map(([id, row]) => [id, make(row)]));
}

export default {
  title: "from text to a drawing of 800 by 800 pixels, for graphs as textbooks have them",
  target: "under 16 ms each",
  cases: casesOf(GRAPHS, "y = "),
  run: (engine, { text, window }) => engine.draw(text, { window, size: [800, 800] }),
  peer: jsxgraph,
};
