// The checks for everyday work: `npm run test:quick -- [FILTER]`. It uses pkg/ as it is, and runs
// the Rust unit tests whose names hold FILTER.
import { filesIn, start, tool } from "./common.mjs";
import { staleness } from "./fingerprint.mjs";

/** These install the package or compile programs against it. */
const SLOW = /(package|typing|interface)\.test/;

const filters = process.argv.slice(2);
const tests = filesIn("tests/node", /\.test\.mjs$/).filter((path) => !SLOW.test(path));
const cargo = filters.length > 0 ? ["test", "--lib", "--", ...filters] : ["check", "--tests"];
await Promise.all([
  start("cargo", ["--quiet", ...cargo]).then(() => start(tool("tsc"), [])),
  start(process.execPath, ["--test", "--test-reporter=dot", ...tests]),
]);
if (staleness())
  console.warn(`Warning: ${staleness()}. \`npm run build:dev\` rebuilds it quickly.`);
