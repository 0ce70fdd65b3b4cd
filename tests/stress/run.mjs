// Seeded differential tests: npm run stress -- [--count N] [--first SEED] [cgal] [native]
//
//   cgal     the topology of degenerate curves, against CGAL; skipped if that is absent
//   native   the topologies and solutions of the WebAssembly, against the native build
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import { load } from "truecurve";
import { cgal } from "../../benches/peers/cgal.mjs";
import { toText } from "../../benches/polynomial.mjs";
import { seeded } from "../../benches/random.mjs";
import { root } from "../../scripts/common.mjs";
import { assertSameTopology } from "./against-cgal.mjs";
import { degenerateCurve, degenerateSystem } from "./curves.mjs";

const PEER_SECONDS = 5;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { count: { type: "string", default: "200" }, first: { type: "string", default: "0" } },
});
const seeds = Array.from({ length: Number(values.count) }, (_, i) => Number(values.first) + i);
const engine = await load();
const tally = { passed: 0, failed: 0, skipped: 0 };

function check(what, assertion) {
  try {
    assertion();
    tally.passed++;
  } catch (error) {
    tally.failed++;
    console.log(`FAIL ${what}\n${error.message}`);
  }
}

function peerAnswer(curve) {
  try {
    return cgal.analyse(curve, PEER_SECONDS, 200);
  } catch {
    return undefined;
  }
}

function againstCgal() {
  if (!cgal.isAvailable()) return console.log("CGAL is absent, so nothing is compared with it.");
  for (const seed of seeds) {
    const curve = toText(degenerateCurve(seeded(seed)));
    const answer = peerAnswer(curve);
    if (answer) {
      check(`seed ${seed}: ${curve}`, () =>
        assertSameTopology(engine.topology(curve, { classify: true }), answer),
      );
    } else {
      tally.skipped++;
      console.log(`CGAL hung or crashed on seed ${seed}: ${curve}`);
    }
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

const parts = { cgal: againstCgal, native: againstNative };
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) parts[name]();
console.log(`stress: ${tally.passed} passed, ${tally.failed} failed, ${tally.skipped} skipped`);
process.exitCode = tally.failed > 0 ? 1 : 0;
