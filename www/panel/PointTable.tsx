import { useEffect, useState } from "preact/hooks";
import { visit } from "../plane/camera.js";
import { pointedRow } from "../plane/hover.js";
import { digits } from "../document/store.js";
import { circleAround } from "../space/orbit.js";
import type { NamedPoint } from "../work/points.js";
import { capitalized } from "../work/words.js";
import { Coordinates } from "./Coordinates.js";

const FIRST_ROWS = 12;
/** Longer coordinates go under the name, where they have the whole width. */
const NARROW_DIGITS = 12;

export function PointTable({ label, points }: { label: string; points: NamedPoint[] }) {
  const [isWhole, setWhole] = useState(false);
  useEffect(() => () => void (pointedRow.value = undefined), []);
  if (points.length === 0) return null;
  const isCut = !isWhole && points.length > FIRST_ROWS + 2;
  return (
    <>
      <table class={digits.value > NARROW_DIGITS ? "points stacked" : "points"} aria-label={label}>
        <tbody>
          {(isCut ? points.slice(0, FIRST_ROWS) : points).map((point, index) => (
            <Row key={index} point={point} />
          ))}
        </tbody>
      </table>
      {isCut && (
        <button class="link more" onClick={() => setWhole(true)}>
          Show all {points.length}
        </button>
      )}
    </>
  );
}

function Row({ point }: { point: NamedPoint }) {
  const name = capitalized(point.name);
  const isShown = !point.imaginaryBox;
  const light = () => (pointedRow.value = isShown ? point : undefined);
  const unlight = () => (pointedRow.value = undefined);
  // Selecting digits to copy them is not a click.
  const go = point.box.length > 2 ? circleAround : visit;
  const onClick = () => isShown && getSelection()?.isCollapsed && go(point);
  return (
    <tr
      class={isShown ? "visitable" : ""}
      onClick={onClick}
      onPointerEnter={light}
      onPointerLeave={unlight}
    >
      <th scope="row">
        <span class="dots">
          {point.colors.map((color, index) => (
            <i key={index} class={`dot ${color}`} />
          ))}
        </span>
        {isShown ? (
          <button title="Zoom to this point" onFocus={light} onBlur={unlight}>
            {name}
          </button>
        ) : (
          name
        )}
        {point.detail && <small>{point.detail}</small>}
      </th>
      <td>
        <Coordinates point={point} digits={digits.value} />
      </td>
    </tr>
  );
}
