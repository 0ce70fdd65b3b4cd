import type { Hull2, Hull3 } from "truecurve";
import { roughly } from "../exact/numerals.js";
import { digits, edit, state } from "../document/store.js";
import { Problem, Switch } from "../ui/controls.js";
import { isInSpace, shownCurves } from "../work/curves.js";
import { hull, hullCurves, hullPicture, leftOut } from "../work/hull.js";
import { tally } from "../work/words.js";
import { Section } from "./Section.js";

/** The digits that the quadratures are good to. */
const GOOD_DIGITS = { plane: 10, space: 6 };

export function HullResults() {
  if (hullCurves.value.length === 0) return null;
  const result = hull.output.value;
  const aside = (
    <Switch
      label="Convex hull"
      isBare
      isOn={state.value.hull}
      onChange={(hull) => edit({ hull, together: hull && isInSpace.value })}
    />
  );
  return (
    <Section title="Convex hull" aside={aside} isOutdated={hull.isSlow.value}>
      <Problem task={hull.error.value ? hull : hullPicture} />
      {state.value.hull && isInSpace.value && shownCurves.value.length > 1 && (
        <Switch
          label="All curves together"
          isOn={state.value.together}
          onChange={(together) => edit({ together })}
        />
      )}
      {result &&
        leftOut.get(result)?.map((text) => (
          <p key={text} class="note">
            Leaves out {text}, which is unbounded, empty or not algebraic.
          </p>
        ))}
      {result && <p class="note summary">{summaryOf(result)}</p>}
      {result && (
        <p class="measures">
          {measuresOf(result).map((measure) => (
            <span key={measure}>{measure}</span>
          ))}
        </p>
      )}
    </Section>
  );
}

function summaryOf(result: Hull2 | Hull3): string {
  const lower =
    result.dimension === 3 &&
    ["One point", "One segment", "Flat, with two sides"][result.affineDimension];
  const parts = result.dimension === 2 ? result.boundary : result.faces;
  return lower || tally(parts.map(({ kind }) => kind)).join(", ") || "One point";
}

function measuresOf(result: Hull2 | Hull3): string[] {
  const shown = (name: string, value: number, good: number) =>
    `${name} ≈ ${roughly(value, Math.min(digits.value, good))}`;
  return result.dimension === 2
    ? [
        shown("Area", result.area, GOOD_DIGITS.plane),
        shown("Perimeter", result.perimeter, GOOD_DIGITS.plane),
      ]
    : [
        shown("Volume", result.volume, GOOD_DIGITS.space),
        shown("Area", result.area, GOOD_DIGITS.space),
      ];
}
