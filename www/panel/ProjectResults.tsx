// What the Project tab shows under its list: the box, and what was proved in it.
import type { Projection, Regions } from "truecurve";
import { roughly } from "../exact/numerals.js";
import { edit, state } from "../document/store.js";
import { Problem, Switch } from "../ui/controls.js";
import { projectionPoints } from "../work/points.js";
import {
  isSurface,
  projection,
  projectionPicture,
  singularNames,
  systemPicture,
} from "../work/projection.js";
import { count, tally } from "../work/words.js";
import { PointTable } from "./PointTable.js";
import { DigitsField, Section } from "./Section.js";
import { Variables } from "./Variables.js";

const AREA_DIGITS = 6;

export function ProjectResults() {
  const { input, output } = projection.outcome.value ?? {};
  const { shadow, regions } = output ?? {};
  const hasSurface = input && isSurface(input.system);
  return (
    <>
      <Variables least={2} />
      <Section
        title={regions ? "Regions" : hasSurface ? "Silhouette" : "Projection"}
        aside={<DigitsField />}
        isOutdated={projection.isSlow.value}
      >
        {hasSurface && (
          <Switch
            label="Count solutions"
            isOn={state.value.regions}
            onChange={(regions) => edit({ regions })}
          />
        )}
        {state.value.variables.length > 2 && (
          <Switch
            label="Show in space"
            isOn={state.value.space}
            onChange={(space) => edit({ space })}
          />
        )}
        <div aria-live="polite">
          {!input && !projection.isBusy.value && (
            <p class="note">
              Give one equation fewer than there are variables, or two fewer for the silhouette of a
              surface.
            </p>
          )}
          <Problem task={projection.error.value ? projection : projectionPicture} />
          <Problem task={systemPicture} />
          {output && (
            <p
              class={shadow?.topology || regions?.certified ? "note summary" : "note summary doubt"}
            >
              {shadow ? summaryOf(shadow) : summaryOfRegions(regions!)}
            </p>
          )}
          {regions && <Counts faces={regions.faces} />}
        </div>
        <PointTable label="Singular points" points={projectionPoints.value} />
      </Section>
    </>
  );
}

function summaryOf(result: Projection): string {
  const [{ undecided, topology }, found] = [result, tally(singularNames(result))];
  if (!topology) {
    const proved = found.length > 0 ? ` Proved elsewhere: ${found.join(", ")}.` : "";
    return `Not certified: ${count(undecided.length, "place")} left undecided.${proved}`;
  }
  if (topology.components === 0) return "No points in the box, proved";
  const components = count(
    topology.components,
    found.length > 0 ? "component" : "smooth component",
  );
  return `${[components, ...found].join(", ")}, certified`;
}

function summaryOfRegions({ certified, faces, undecided }: Regions): string {
  return certified
    ? `${count(faces.length, "region")}, certified`
    : `Not certified: ${count(undecided.length, "place")} left undecided.`;
}

/** A line for each number of solutions. */
function Counts({ faces }: Pick<Regions, "faces">) {
  const numbers = [...new Set(faces.map(({ solutions }) => solutions))].sort((a, b) => a - b);
  return numbers.map((number) => {
    const own = faces.filter(({ solutions }) => solutions === number);
    const area = own.reduce((sum, { area = NaN }) => sum + area, 0);
    return (
      <p key={number} class="note counted">
        {number === 0 ? "No solution" : count(number, "solution")} in {count(own.length, "region")}
        {area > 0 && `, of area ≈ ${roughly(area, AREA_DIGITS)}`}
      </p>
    );
  });
}
