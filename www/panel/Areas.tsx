import { useEffect } from "preact/hooks";
import type { TruecurveError } from "truecurve";
import { areaText, areas, omission, pointedFace } from "../plane/faces.js";
import { Problem } from "../ui/controls.js";
import { capitalized, count } from "../work/words.js";
import { Section } from "./Section.js";

const MOST_ROWS = 8;

export function Areas() {
  const { output: faces = [], error } = areas.outcome.value ?? {};
  useEffect(() => () => void (pointedFace.value = undefined), [areas.outcome.value]);
  if (faces.length === 0 && !error) return null;
  const facts = [
    count(faces.length, "enclosed face"),
    omission.value,
    faces.length > MOST_ROWS && `of which these are the ${MOST_ROWS} largest`,
  ];
  return (
    <Section title="Areas" isOutdated={areas.isSlow.value}>
      {(error as TruecurveError | undefined)?.code === "timeout" ? (
        <p class="note">These take too long to list. Rest on a face to get its area.</p>
      ) : (
        <Problem task={areas} />
      )}
      {!error && <p class="note facts">{facts.filter(Boolean).join(", ")}</p>}
      <table class="points" aria-label="Areas">
        <tbody>
          {faces.slice(0, MOST_ROWS).map(({ area, sample }, index) => {
            const light = () => (pointedFace.value = sample);
            const unlight = () => (pointedFace.value = undefined);
            return (
              <tr key={index} class="visitable" onPointerEnter={light} onPointerLeave={unlight}>
                <th scope="row">
                  <button title="Light this face" onFocus={light} onBlur={unlight}>
                    Face {index + 1}
                  </button>
                </th>
                <td>{capitalized(areaText(area))}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </Section>
  );
}
