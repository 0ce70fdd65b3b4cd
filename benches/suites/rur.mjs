import solve from "./solve.mjs";

export default {
  ...solve,
  title: "from text to a rational univariate representation",
  target: "msolve's speed on the geometric mean",
  run: (engine, equations) => engine.rur(equations),
};
