// What the Solve tab says under its list.
import type { BoxSolutions, Solution } from "truecurve";
import { edit, isBoxed, state } from "../document/store.js";
import { Problem, Switch } from "../ui/controls.js";
import { activeCurves, axisNames, sliders } from "../work/curves.js";
import { boxPoints, solutionPoints } from "../work/points.js";
import { boxSolutions, solutions } from "../work/solutions.js";
import { count } from "../work/words.js";
import { PointTable } from "./PointTable.js";
import { DigitsField, Section } from "./Section.js";
import { Variables } from "./Variables.js";

export function SolveResults() {
  const isOutdated = solutions.isSlow.value || boxSolutions.isSlow.value;
  return (
    <>
      {isBoxed.value && <Variables least={1} />}
      <Section title="Solutions" aside={<DigitsField />} isOutdated={isOutdated}>
        <Switch label="Search in a box" isOn={isBoxed.value} onChange={setBoxed} />
        {isBoxed.value ? <InBox /> : <Everywhere />}
      </Section>
    </>
  );
}

/** The first box has an unknown for each equation, as far as the letters that were typed allow. */
function setBoxed(boxed: boolean): void {
  if (!boxed || state.value.variables.length > 0) return edit({ boxed });
  const equations = activeCurves.value.filter((curve) => !curve.isRegion);
  const own = equations[0]?.reading.output.value?.variables;
  const letters = sliders.value.map(({ name }) => name);
  // The last letters of the alphabet are the likeliest unknowns.
  const names = new Set([
    ...(equations.length === 1 ? own! : axisNames.value),
    ...letters.reverse(),
  ]);
  const unknowns = [...names].slice(0, equations.length || 2);
  edit({ boxed, variables: unknowns.map((name) => ({ name, low: "-10", high: "10" })) });
}

function Everywhere() {
  const { input, output, error } = solutions.outcome.value ?? {};
  return (
    <>
      {!input?.system.options.where?.length && (
        <Switch
          label="Include complex solutions"
          isOn={state.value.complex}
          onChange={(complex) => edit({ complex })}
        />
      )}
      <div aria-live="polite">
        {!input && !solutions.isBusy.value && (
          <p class="note">
            Give two or more equations in two unknowns, or search in a box for any number of them.
            An inequality keeps only the solutions that satisfy it.
          </p>
        )}
        {error?.message.includes("solveInBox") ? (
          <p class="note">
            These equations are not algebraic in two unknowns.{" "}
            <button class="link" onClick={() => setBoxed(true)}>
              Solve them in a box
            </button>
          </p>
        ) : (
          <Problem task={solutions} />
        )}
        {output && (
          <p class="note facts summary">{summaryOf(output, input!.system.options.complex)}</p>
        )}
      </div>
      <PointTable label="Solutions" points={solutionPoints.value} />
    </>
  );
}

function InBox() {
  const { input, output } = boxSolutions.outcome.value ?? {};
  return (
    <>
      <div aria-live="polite">
        {!input && !boxSolutions.isBusy.value && (
          <p class="note">Give one equation for each variable of the box.</p>
        )}
        <Problem task={boxSolutions} />
        {output && (
          <p class={`note facts summary ${output.certified ? "" : "doubt"}`}>
            {boxSummaryOf(output)}
          </p>
        )}
      </div>
      <PointTable label="Solutions" points={boxPoints.value} />
    </>
  );
}

function boxSummaryOf({ certified, solutions, undecided }: BoxSolutions): string {
  const found = count(solutions.length, "solution");
  if (!certified) return `${found} proved, and ${count(undecided.length, "place")} left undecided`;
  return solutions.length > 0 ? `Exactly ${found} in the box` : "No solutions in the box, proved";
}

function summaryOf(all: Solution[], isComplex?: boolean): string {
  const others = all.filter(({ imaginary }) => imaginary).length;
  if (all.length === 0) return `No ${isComplex ? "" : "real "}solutions, proved`;
  return `Exactly ${count(all.length - others, "real solution")}${others > 0 ? ` and ${count(others, "complex one")}` : ""}`;
}
