// Seeded differential tests: npm run stress -- [--count N] [--first SEED] [cgal] [arrangements] [native]
//
//   cgal           the topology of degenerate curves, against CGAL, which must be installed
//   arrangements   the faces and vertices of degenerate arrangements, against CGAL
//   native         the topologies and solutions of the WebAssembly, against the native build
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import { load } from "truecurve";
import { cgal } from "../../benches/peers/cgal.mjs";
import { toText } from "../../benches/polynomial.mjs";
import { seeded } from "../../benches/random.mjs";
import { root } from "../../scripts/common.mjs";
import { assertSameArrangement, assertSameTopology } from "./against-cgal.mjs";
import { degenerateArrangement, degenerateCurve, degenerateSystem } from "./curves.mjs";

const PEER_SECONDS = 5;

/** CGAL hangs or crashes on a few degenerate curves. On more than this share, it is broken. */
const MAX_SKIPPED_SHARE = 0.05;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { count: { type: "string", default: "200" }, first: { type: "string", default: "0" } },
});
const seeds = Array.from({ length: Number(values.count) }, (_, i) => Number(values.first) + i);
assert.ok(seeds.length > 0 && seeds.every(Number.isInteger), "--count or --first gives no seeds");
const engine = await load();
const tally = { passed: 0, failed: 0, skipped: 0 };

function fail(message) {
  tally.failed++;
  console.log(`FAIL ${message}`);
}

function check(what, assertion) {
  try {
    assertion();
    tally.passed++;
  } catch (error) {
    fail(`${what}\n${error.message}`);
  }
}

function peerAnswer(ask) {
  try {
    const answer = ask();
    return answer ? { answer } : { excuse: `CGAL took over ${PEER_SECONDS} s` };
  } catch (error) {
    return { excuse: error.message.trim() };
  }
}

/** `make` gives the input of a seed, `ask` CGAL's answer to it, and `compare` checks ours. */
function againstCgal(make, ask, compare) {
  if (!cgal.isAvailable()) return fail("CGAL is absent. On Debian, `npm test` installs it.");
  let skipped = 0;
  for (const seed of seeds) {
    const input = make(seeded(seed));
    const { answer, excuse } = peerAnswer(() => ask(input));
    if (answer) {
      check(`seed ${seed}: ${input}`, () => compare(input, answer));
      continue;
    }
    console.log(`Skipped seed ${seed}: ${input}\n${excuse}`);
    tally.skipped++;
    if (++skipped > MAX_SKIPPED_SHARE * seeds.length)
      return fail(`CGAL gave no answer on ${skipped} of ${seeds.length} seeds, too many.`);
  }
}

function againstNative() {
  const calls = seeds.flatMap((seed) => {
    const random = seeded(seed);
    return [
      ["topology", toText(degenerateCurve(random)), { classify: true }],
      ["solve", degenerateSystem(random).map(toText), { complex: seed % 4 === 0 }],
    ];
  });
  const input = calls.map(([name, ...args]) => `${name} ${JSON.stringify(args)}\n`).join("");
  const settings = { cwd: root, input, encoding: "utf8", maxBuffer: 2 ** 30 };
  const lines = execFileSync("cargo", ["run", "--quiet", "--example=json"], settings).split("\n");
  calls.forEach(([name, ...args], index) => {
    const native = JSON.parse(lines[index]);
    check(`${name} ${JSON.stringify(args)}`, () => {
      if (native.code === "infinite-solutions") assert.throws(() => engine[name](...args), native);
      else assert.deepEqual(engine[name](...args), native);
    });
  });
}

const parts = {
  cgal: () =>
    againstCgal(
      (random) => toText(degenerateCurve(random)),
      (curve) => cgal.analyse(curve, PEER_SECONDS, 200),
      (curve, answer) => assertSameTopology(engine.topology(curve, { classify: true }), answer),
    ),
  arrangements: () =>
    againstCgal(
      (random) => degenerateArrangement(random).map(toText),
      (curves) => cgal.arrange(curves, PEER_SECONDS),
      (curves, answer) => assertSameArrangement(engine.arrangement(curves), answer),
    ),
  native: againstNative,
};
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) parts[name]();
console.log(`stress: ${tally.passed} passed, ${tally.failed} failed, ${tally.skipped} skipped`);
process.exitCode = tally.failed > 0 ? 1 : 0;
