// The JSON export. Its version changes only if a field is removed or changes its meaning.
import { shareableLink } from "../sheet/address.js";
import { tab } from "../sheet/store.js";
import type { CurveWork } from "../work/curve.js";
import { curves } from "../work/curves.js";
import { intersections, solutions } from "../work/solutions.js";

const VERSION = 1;

export function resultsJson(): string {
  const results = {
    format: "truecurve-results",
    version: VERSION,
    link: shareableLink(),
    tab: tab.value,
    curves: curves.value.map(curveResults),
    intersections: intersections.output.value?.map(({ pair, solutions, problem }) =>
      problem ? { curves: pair, error: problem } : { curves: pair, solutions },
    ),
    solutions: solutions.output.value,
  };
  return `${JSON.stringify(results, null, 2)}\n`;
}

function curveResults({ entry, source, reading, analysis, graph }: CurveWork) {
  const embedding = graph.output.value;
  return {
    text: entry.value.text,
    label: entry.value.label || undefined,
    parameters: source.value?.options.parameters,
    reading: reading.output.value,
    topology: analysis.output.value,
    embedding: embedding && {
      points: embedding.points,
      edges: embedding.edges,
      ends: embedding.ends,
    },
    error: (reading.error.value ?? analysis.error.value)?.message,
  };
}
