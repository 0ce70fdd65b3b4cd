// paper.js and the icons are installed into the cache. Both sides go from path data to path data.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { load } from "truecurve";
import { cache, run } from "../../scripts/common.mjs";
import { seeded } from "../random.mjs";
import { median } from "../timing.mjs";

const PAIRS = 200;
const ROUNDS = 3;
const OPERATIONS = {
  union: "unite",
  intersection: "intersect",
  difference: "subtract",
  xor: "exclude",
};

const home = join(cache, "icons");
const isInstalled = () => existsSync(join(home, "node_modules/paper"));

function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

async function report({ seed, "install-peers": mayInstall }) {
  if (mayInstall && !isInstalled())
    run("npm", ["install", "--silent", "--prefix", home, "paper@0.12.18", "@mdi/js@7.4.47"]);
  if (!isInstalled())
    return console.log("paper.js and the icons are absent. --install-peers fetches them.");
  const require = createRequire(join(home, "index.js"));
  const [paper, icons] = [require("paper/dist/paper-core.js"), require("@mdi/js")];
  paper.setup(new paper.Size(24, 24));
  paper.settings.insertItems = false;

  const [engine, random, names] = [await load(), seeded(`${seed} icons`), Object.keys(icons)];
  const pairs = Array.from({ length: PAIRS }, (_, index) => ({
    operation: Object.keys(OPERATIONS)[index % 4],
    paths: [0, 0].map(() => icons[names[random.integer(0, names.length - 1)]]),
    ours: [],
    theirs: [],
  }));
  // The sides take turns, so that a busy machine slows both alike.
  for (let round = 0; round < ROUNDS; round++) {
    for (const { operation, paths, ours, theirs } of pairs) {
      engine.clearCache();
      ours.push(
        timed(() =>
          engine.combine(
            operation,
            paths.map((path) => ({ path })),
          ),
        ),
      );
      const byPaper = () => {
        const [first, second] = paths.map((path) => new paper.CompoundPath(path));
        return first[OPERATIONS[operation]](second, { insert: false }).pathData;
      };
      theirs.push(timed(byPaper));
    }
  }
  const [ms, peerMs] = ["ours", "theirs"].map((side) => pairs.map((pair) => median(pair[side])));
  const figures = {
    ms: median(ms),
    peerMs: median(peerMs),
    timesAsLong: median(ms.map((value, index) => value / peerMs[index])),
    worstMs: Math.max(...ms),
    worstPeerMs: Math.max(...peerMs),
  };
  const shown = Object.values(figures).map((value) => value.toFixed(2));
  console.log(
    `truecurve ${shown[0]} ms, paper.js ${shown[1]} ms: ${shown[2]} times as long at the median.`,
  );
  console.log(`The slowest pair takes truecurve ${shown[3]} ms, and paper.js ${shown[4]} ms.`);
  return figures;
}

export default {
  title: `the four boolean operations, in turn, on ${PAIRS} pairs of Material Design icons`,
  target: "at most 3 times as long as paper.js at the median",
  report,
};
