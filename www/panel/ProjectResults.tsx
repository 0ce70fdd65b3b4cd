// What the Project tab shows under its list: the box, and what was proved in it.
import type { Projection, Regions } from "truecurve";
import type { Bounds, Variable } from "../document/state.js";
import { roughly } from "../exact/numerals.js";
import { edit, state } from "../document/store.js";
import { IconButton } from "../ui/Icon.js";
import { Field, Problem, Switch } from "../ui/controls.js";
import { projectionPoints } from "../work/points.js";
import { isSurface, projection, projectionPicture, singularNames } from "../work/projection.js";
import { count, tally } from "../work/words.js";
import { PointTable } from "./PointTable.js";
import { DigitsField, Section } from "./Section.js";

const SPARE_NAMES = [..."xyzwuvst"];
const ROLES = ["across", "up"];
const AREA_DIGITS = 6;

export function ProjectResults() {
  const { input, output } = projection.outcome.value ?? {};
  const { shadow, regions } = output ?? {};
  const hasSurface = input && isSurface(input.system);
  return (
    <>
      <Variables />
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
        <div aria-live="polite">
          {!input && !projection.isBusy.value && (
            <p class="note">
              Give one equation fewer than there are variables, or two fewer for the silhouette of a
              surface.
            </p>
          )}
          <Problem task={projection.error.value ? projection : projectionPicture} />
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

/** A new angle is given one turn, since no other range would do. */
function toggled(variable: Variable): Variable {
  const isTurn = /pi|π/.test(variable.high);
  return variable.isPeriodic || isTurn
    ? { ...variable, isPeriodic: !variable.isPeriodic }
    : { ...variable, low: "-pi", high: "pi", isPeriodic: true };
}

function Variables() {
  const { variables } = state.value;
  const isFree = (name: string) => variables.every((variable) => variable.name !== name);
  const add = () => {
    const name = SPARE_NAMES.find(isFree) ?? `x${variables.length + 1}`;
    edit({ variables: [...variables, { name, low: "-2", high: "2" }] });
  };
  return (
    <Section title="Box" aside={<IconButton icon="plus" label="Add a variable" onClick={add} />}>
      <div class="variables">
        {variables.map((variable, index) => {
          const field = (part: keyof Bounds, label: string, isValid: (text: string) => boolean) => (
            <Field
              class={part}
              label={`${label} variable ${index + 1}`}
              value={variable[part]}
              isValid={isValid}
              onChange={(text) =>
                edit({ variables: variables.with(index, { ...variable, [part]: text }) })
              }
            />
          );
          const isName = (text: string) =>
            /^\p{L}[\p{L}\d_]*$/u.test(text) && (text === variable.name || isFree(text));
          // The engine reads the ends, which may be constants such as pi/2.
          const isEnd = (text: string) => /^[^,]+$/.test(text);
          return (
            <div key={index} class="variable">
              {field("low", "Least value of", isEnd)} ≤ {field("name", "Name of", isName)} ≤{" "}
              {field("high", "Greatest value of", isEnd)}
              {index < ROLES.length ? (
                <small>{ROLES[index]}</small>
              ) : (
                <span class="actions">
                  <IconButton
                    icon="turn"
                    label={`Variable ${index + 1} is an angle`}
                    isPressed={variable.isPeriodic ?? false}
                    onClick={() => edit({ variables: variables.with(index, toggled(variable)) })}
                  />
                  <IconButton
                    icon="close"
                    label={`Remove variable ${index + 1}`}
                    onClick={() => edit({ variables: variables.toSpliced(index, 1) })}
                  />
                </span>
              )}
            </div>
          );
        })}
      </div>
    </Section>
  );
}
