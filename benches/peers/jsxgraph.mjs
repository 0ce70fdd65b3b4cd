// JSXGraph's samplers, in this process, on a board of 800 by 800 pixels that has no renderer.
// It gets each formula as a JavaScript function, so it does no reading.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { cache, run } from "../../scripts/common.mjs";

const home = join(cache, "jsxgraph");
const bundle = join(home, "node_modules/jsxgraph/distrib/jsxgraphcore.js");
const SIDE = 800;

function boardFor([[left, right], [bottom, top]]) {
  // Its plotter of implicit curves looks for this global.
  const JXG = (globalThis.JXG ??= createRequire(import.meta.url)(bundle));
  const units = [SIDE / (right - left), SIDE / (top - bottom)];
  const origin = [-left * units[0], top * units[1]];
  const attributes = JXG.copyAttributes({}, JXG.Options, "board");
  const renderer = new JXG.NoRenderer();
  return new JXG.Board("", renderer, "board", origin, 1, 1, ...units, SIDE, SIDE, attributes);
}

const curves = new Map();

/** `js` is f(x), F(x, y), or x(t) and y(t) with the ends of their range. */
function curveFor({ js, window }) {
  const functions = `const { ${Object.getOwnPropertyNames(Math)} } = Math;`;
  const compile = (names, body) => new Function(`${functions} return (${names}) => ${body}`)();
  const board = boardFor(window);
  if (Array.isArray(js)) {
    return board.create("curve", [compile("t", js[0]), compile("t", js[1]), js[2], js[3]]);
  }
  return /\by\b/.test(js)
    ? board.create("implicitcurve", [compile("x, y", js)])
    : board.create("functiongraph", [compile("x", js)]);
}

export const jsxgraph = {
  name: "JSXGraph",

  install: () => run("npm", ["install", "--silent", "--prefix", home, "jsxgraph@1.13.3"]),

  isAvailable: () => existsSync(bundle),

  /** The sampling of a curve that exists already, as when a slider moves. */
  time(input) {
    if (!curves.has(input)) curves.set(input, curveFor(input));
    const start = performance.now();
    curves.get(input).updateCurve();
    return performance.now() - start;
  },
};
