// What the Curves tab says under its list.
import { edit, state } from "../document/store.js";
import { Problem, Switch } from "../ui/controls.js";
import { selectedCurve } from "../work/curves.js";
import { intersections, planeCurves } from "../work/intersections.js";
import { intersectionPoints, specialPoints } from "../work/points.js";
import { capitalized, count, factsOf } from "../work/words.js";
import { HullResults } from "./HullResults.js";
import { PointTable } from "./PointTable.js";
import { DigitsField, Section } from "./Section.js";

export function CurveResults() {
  return (
    <>
      <HullResults />
      <SpecialPoints />
      <Intersections />
    </>
  );
}

function SpecialPoints() {
  const curve = selectedCurve.value;
  const topology = curve?.topology;
  if (!curve || !topology?.components) return null;
  const points = specialPoints(curve);
  const facts = [...factsOf(topology), ...(points.length === 0 ? ["no special points"] : [])];
  return (
    <Section title="Special points" aside={<DigitsField />} isOutdated={curve.isOutdated}>
      <p class="note facts">{capitalized(facts.join(" · "))}</p>
      <PointTable label="Special points" points={points} />
    </Section>
  );
}

function Intersections() {
  if (planeCurves.value.length < 2) return null;
  const meetings = intersections.output.value;
  const points = intersectionPoints.value;
  const unlisted = meetings?.filter(({ problem, overlaps }) => problem ?? overlaps?.length) ?? [];
  const aside = (
    <Switch
      label="Intersections"
      isBare
      isOn={state.value.intersections}
      onChange={(intersections) => edit({ intersections })}
    />
  );
  return (
    <Section title="Intersections" aside={aside} isOutdated={intersections.isSlow.value}>
      <Problem task={intersections} />
      {meetings && (points.length > 0 || meetings.length > unlisted.length) && (
        <p class="note facts">
          {points.length > 0
            ? count(points.length, "point")
            : unlisted.length > 0
              ? "The others do not meet"
              : "None, proved"}
        </p>
      )}
      {unlisted.map(({ pair: [first, second], problem, overlaps }) => (
        <p key={`${first} ${second}`} class="note">
          Curves {first + 1} and {second + 1}{" "}
          {problem ? `were not intersected: ${problem}` : `share ${count(overlaps!.length, "arc")}`}
        </p>
      ))}
      <PointTable label="Intersections" points={points} />
    </Section>
  );
}
