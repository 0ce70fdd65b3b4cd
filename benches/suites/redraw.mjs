import { pan, zoom } from "truecurve/view";
import parametric from "./parametric.mjs";
import topology from "./topology.mjs";

const SIZE = [800, 800];
const IDS = ["dense-10", "dense-10-512bit", "covertical-10", "projection-9", "chebyshev-10-9"];
const PARAMETRIC_IDS = ["separate-20-in-2", "rose-12", "lissajous-7-9"];

export default {
  title: "a drawing of 800 by 800 pixels, after a pan and a zoom",
  target: "under 8 ms",
  cases: Object.fromEntries([
    ...IDS.map((id) => [id, topology.cases[id]]),
    ...PARAMETRIC_IDS.map((id) => [id, parametric.cases[id]]),
  ]),
  prepare: (engine, curve) => engine.draw(curve).window,
  run(engine, curve, { round, state: home }) {
    const moved = pan(home, SIZE, [90 * Math.sin(round), 90 * Math.cos(round)]);
    const window = zoom(moved, SIZE, 2 ** Math.sin(round / 7));
    engine.draw(curve, { window, size: SIZE, units: "pixels" });
  },
};
