// Fuzzes the parsers in JavaScript, by mutating inputs that they have accepted.
import assert from "node:assert/strict";
import { runInThisContext } from "node:vm";
import { build } from "esbuild";
import { TruecurveError } from "truecurve";
import { formatBlock, parseBlock } from "truecurve/block";
import { readSvg } from "truecurve/svg";
import { root } from "../scripts/common.mjs";

const MAX_LENGTH = 1500;
const MAX_KEPT = 5000;
const HANG_MS = 60_000;
const ODD = [
  "1e999",
  "1e-999",
  "-0",
  "1/0",
  "9".repeat(40),
  "__proto__",
  "%",
  "\0",
  "\ud800",
  "\r",
];

async function appLinks() {
  const entryPoints = ["www/document/link.ts"];
  const settings = { absWorkingDir: root, bundle: true, format: "esm", write: false };
  const { outputFiles } = await build({ entryPoints, ...settings, tsconfigRaw: {} });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

const isPackageRefusal = (error) => error instanceof TruecurveError && error.code !== "internal";

/** For each parser: how it reads, which errors are refusals, and what must hold of a result. */
const TARGETS = {
  blocks: () => ({
    read: parseBlock,
    isRefusal: isPackageRefusal,
    check: (block) => assert.equal(formatBlock(parseBlock(formatBlock(block))), formatBlock(block)),
  }),
  "svg-files": () => ({
    read: (text) => readSvg(text.includes("<svg") ? text : `<svg>${text}</svg>`),
    isRefusal: isPackageRefusal,
    check(shapes) {
      const numbers = shapes.flatMap(({ transform = [] }) => transform).concat(shapes.viewBox);
      assert.doesNotMatch(numbers.join(), /NaN|Infinity/);
    },
  }),
  async links() {
    const { formatLink, parseLink } = await appLinks();
    return {
      read: parseLink,
      isRefusal: (error) => error.constructor === Error,
      check: (pages) => assert.equal(formatLink(parseLink(formatLink(pages))), formatLink(pages)),
    };
  },
};

const below = (bound) => Math.floor(Math.random() * bound);
const pick = (list) => list[below(list.length)];

function mutated(text, others) {
  const words = text.match(/\w+|[^]/g) ?? [];
  for (let changes = 1 + below(3); changes > 0; changes--) {
    const other = pick(others).match(below(2) ? /\w+|[^]/g : /[^<&\n]+|[<&\n][^<&\n]*/g) ?? [];
    const from = below(other.length);
    const added = pick([
      [],
      [pick(ODD)],
      [String(below(4))],
      other.slice(from, from + 1 + below(3)),
    ]);
    words.splice(below(words.length + 1), below(3), ...added);
  }
  return words.join("").slice(0, MAX_LENGTH);
}

/** Runs for this many seconds, and throws at the first fault. */
export async function fuzzScript(target, seeds, seconds) {
  const { read, isRefusal, check } = await TARGETS[target]();
  const [kept, counts] = [[], { accepted: 0, refused: 0 }];
  let text;
  function attempt() {
    let result;
    try {
      result = read(text);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      return counts.refused++;
    }
    check(result);
    kept[kept.length < MAX_KEPT ? kept.length : below(MAX_KEPT)] = text;
    counts.accepted++;
  }
  globalThis.fuzzRound = () => {
    for (let count = 0; count < 100; count++) {
      text = mutated(pick(kept.length > 0 && below(4) ? kept : seeds), seeds);
      attempt();
    }
  };
  try {
    while (process.uptime() < seconds) runInThisContext("fuzzRound()", { timeout: HANG_MS });
  } catch (cause) {
    throw new Error(`${target} fails on ${JSON.stringify(text)}`, { cause });
  }
  assert.ok(counts.accepted > 0, "no input was accepted");
  console.log(`${target}: ${counts.accepted} inputs accepted and ${counts.refused} refused`);
}
