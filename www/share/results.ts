// The JSON export. Its version changes only if a field is removed or changes its meaning.
import { shareableLink } from "../document/address.js";
import { tab } from "../document/store.js";
import type { CurveWork } from "../work/curve.js";
import { curves } from "../work/curves.js";
import { hull } from "../work/hull.js";
import { type Meeting, intersections, searchOf } from "../work/intersections.js";
import { projection } from "../work/projection.js";
import { boxSolutions, solutions } from "../work/solutions.js";
import type { Task } from "../work/task.js";

const VERSION = 1;

export function resultsJson(): string {
  const results = {
    format: "truecurve-results",
    version: VERSION,
    link: shareableLink(),
    tab: tab.value,
    curves: curves.value.map(curveResults),
    intersections: finished(intersections)?.map(meetingResults),
    solutions: finished(solutions),
    solutionsInBox: finished(boxSolutions),
    hull: finished(hull),
    projection: finished(projection)?.shadow,
    regions: finished(projection)?.regions,
  };
  return `${JSON.stringify(results, null, 2)}\n`;
}

/** `solutions` is given only if it holds every common point. */
function meetingResults(meeting: Meeting) {
  const { pair: curves, solutions, overlaps, problem, needsWindow } = searchOf(meeting) ?? meeting;
  if (needsWindow && !problem) {
    const { window, solutions: points, undecided } = searchOf(meeting) ?? {};
    return { curves, error: "they can be intersected only in a window", window, points, undecided };
  }
  if (overlaps?.length) return { curves, error: "they share an arc", points: solutions, overlaps };
  return problem ? { curves, error: problem } : { curves, solutions };
}

function curveResults({ entry, source, reading, analysis, graph }: CurveWork) {
  const embedding = finished(graph);
  return {
    text: entry.value.text,
    label: entry.value.label || undefined,
    parameters: source.value?.options.parameters,
    reading: finished(reading),
    topology: finished(analysis)?.topology,
    embedding: embedding && {
      points: embedding.points,
      edges: embedding.edges,
      ends: embedding.ends,
    },
    error: (reading.error.value ?? analysis.error.value)?.message,
  };
}

/** While a task is busy, its output belongs to an earlier text. */
function finished<Input, Output>(task: Task<Input, Output>): Output | undefined {
  return task.isBusy.value ? undefined : task.output.value;
}
