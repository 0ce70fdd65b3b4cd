// What the Solve tab says under its list.
import type { Solution } from "truecurve";
import { edit, state } from "../document/store.js";
import { Problem, Switch } from "../ui/controls.js";
import { solutionPoints } from "../work/points.js";
import { solutions } from "../work/solutions.js";
import { count } from "../work/words.js";
import { PointTable } from "./PointTable.js";
import { DigitsField, Section } from "./Section.js";

export function SolveResults() {
  const { input, output } = solutions.outcome.value ?? {};
  return (
    <Section title="Solutions" aside={<DigitsField />} isOutdated={solutions.isSlow.value}>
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
            Give two or more equations in two unknowns. An inequality keeps only the solutions that
            satisfy it.
          </p>
        )}
        <Problem task={solutions} />
        {output && (
          <p class="note facts summary">{summaryOf(output, input!.system.options.complex)}</p>
        )}
      </div>
      <PointTable label="Solutions" points={solutionPoints.value} />
    </Section>
  );
}

function summaryOf(all: Solution[], isComplex?: boolean): string {
  const others = all.filter(({ imaginary }) => imaginary).length;
  if (all.length === 0) return `No ${isComplex ? "" : "real "}solutions, proved`;
  return `Exactly ${count(all.length - others, "real solution")}${others > 0 ? ` and ${count(others, "complex one")}` : ""}`;
}
