import graphs, { casesOf } from "./graphs.mjs";

const TURN = 2 * Math.PI;

const PLOTS = {
  "sine-of-inverse": ["y = sin(1/x)", "sin(1 / x)", 1.5],
  chirp: ["y = 5 sin(x^3)", "5 * sin(x ** 3)", 20],
  staircase: ["y = floor(20x)/20", "floor(20 * x) / 20", 10],
  softplus: ["y = ln(1 + e^x)", "log(1 + exp(x))", 1000],
  lissajous: ["(sin 30t, cos 31t)", ["sin(30 * t)", "cos(31 * t)", 0, TURN], 1.2],
  rose: ["r = cos(2.7θ)", ["cos(2.7 * t) * cos(t)", "cos(2.7 * t) * sin(t)", 0, 10 * TURN], 1.2],
  spiral: ["(t cos t, t sin t) {0 <= t <= 200}", ["t * cos(t)", "t * sin(t)", 0, 200], 200],
  superellipse: ["|x|^0.7 + |y|^0.7 = 1", "abs(x) ** 0.7 + abs(y) ** 0.7 - 1", 1.2],
  lattice: ["sin x = sin y", "sin(x) - sin(y)", 10],
  waves: ["cos(xy) = sin(x + y)", "cos(x * y) - sin(x + y)", 10],
  rings: ["sin(x^2 + y^2) = cos(xy)", "sin(x * x + y * y) - cos(x * y)", 10],
  poles: ["tan(xy) = x + y", "tan(x * y) - x - y", 5],
  region: ["y cos y < tan x", "y * cos(y) - tan(x)", 10],
};

export default {
  ...graphs,
  title: "from text to a drawing of 800 by 800 pixels, for formulas that are hard to plot",
  target: "under 1 s each",
  cases: casesOf(PLOTS),
};
