import { dense } from "../families.mjs";
import { toText } from "../polynomial.mjs";
import topology from "./topology.mjs";

const curve = (degree, bits) => (random) => toText(dense(random, degree, bits));

export default {
  title: "the topology of dense curves, against degree (10 bits) and bit size (degree 10)",
  onRequest: true,
  cases: Object.fromEntries([
    ...[5, 10, 15, 20, 30, 40, 50, 70].map((degree) => [`degree-${degree}`, curve(degree, 10)]),
    ...[10, 32, 100, 512, 1600, 5120].map((bits) => [`bits-${bits}`, curve(10, bits)]),
  ]),
  run: topology.run,
  peer: topology.peer,
};
