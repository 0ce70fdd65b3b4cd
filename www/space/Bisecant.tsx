// The bisecant curve G(s, t) = 0 beside the hull. Each patch is ruled by one arc of it, in its colour.
import { computed } from "@preact/signals";
import type { Hull3 } from "truecurve";
import { roughly } from "../exact/numerals.js";
import { engineOf } from "../work/engines.js";
import { Task } from "../work/task.js";
import { faceColors, litFace, spaceHull } from "./content.js";

const SIDE_PX = 200;
const STEP_PX = 3;
/** When the axes are bent to hold infinity, G is drawn this far, which is 2 pixels short of it. */
const REACH = 30;
const DRAWING_SIZE: [number, number] = [6000, 6000];

/** Both parameters share it. */
interface Scale {
  range: [number, number];
  /** From 0 to SIDE_PX. */
  place: (value: number) => number;
  ticks: number[];
}

const scale = computed(() => spaceHull.value?.bisecant && scaleOf(spaceHull.value));

const wholeCurve = new Task({
  input() {
    const text = spaceHull.value?.bisecant?.polynomial;
    return text && scale.value && /[st]/.test(text)
      ? { text, range: scale.value.range }
      : undefined;
  },
  work: async ({ text, range }, control) =>
    (await engineOf("bisecant")).draw(text, {
      ...control,
      variables: ["s", "t"],
      window: [range, range],
      size: DRAWING_SIZE,
    }),
});

export function Bisecant() {
  const [hull, axis] = [spaceHull.value, scale.value];
  if (!hull || !axis) return null;
  const { input, output } = wholeCurve.outcome.value ?? {};
  const whole = input?.text === hull.bisecant?.polynomial ? (output?.polylines ?? []) : [];
  const colors = faceColors(hull);
  return (
    <figure class="bisecant floating">
      <figcaption>
        Bisecant curve{" "}
        <span>
          <var>G</var>(<var>s</var>, <var>t</var>) = 0
        </span>
      </figcaption>
      <svg
        viewBox={`-26 -6 ${SIDE_PX + 38} ${SIDE_PX + 26}`}
        role="img"
        aria-label="The arcs that rule the patches"
      >
        {axis.ticks.map((tick) => (
          <Tick key={tick} value={tick} at={axis.place(tick)} />
        ))}
        <path
          class="whole"
          d={pathOf(
            whole.map(({ points }) => points),
            axis,
          )}
        />
        {hull.faces.map(
          ({ arc }, face) =>
            arc && (
              <path
                key={face}
                class={`arc ${colors[face]} ${litFace.value === face ? "lit" : ""}`}
                d={pathOf(
                  [...arc.polylines, ...arc.polylines.map((line) => line.map(([s, t]) => [t, s]))],
                  axis,
                )}
                onPointerEnter={() => (litFace.value = face)}
                onPointerLeave={() => (litFace.value = undefined)}
              />
            ),
        )}
      </svg>
    </figure>
  );
}

function Tick({ value, at }: { value: number; at: number }) {
  const label = Number.isFinite(value) ? roughly(value, 2) : value > 0 ? "∞" : "−∞";
  return (
    <>
      <path class="rule" d={`M${at} 0v${SIDE_PX}M0 ${SIDE_PX - at}h${SIDE_PX}`} />
      <text x={at} y={SIDE_PX + 15} text-anchor="middle">
        {label}
      </text>
      <text x={-5} y={SIDE_PX - at + 4} text-anchor="end">
        {label}
      </text>
    </>
  );
}

/** Plain where the patches keep to a range, and bent by the arctangent where they pass infinity. */
function scaleOf({ faces }: Hull3): Scale {
  const arcs = faces.flatMap(({ arc }) => arc ?? []);
  const ends = arcs.flatMap(({ s, t }) => [...s, ...t]).map(Number);
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  if (low < high && high - low < REACH && arcs.every(({ polylines }) => polylines.length === 1)) {
    const place = (value: number) => ((value - low) / (high - low)) * SIDE_PX;
    return { range: [low, high], place, ticks: [low, (low + high) / 2, high] };
  }
  const place = (value: number) => (Math.atan(value) / Math.PI + 0.5) * SIDE_PX;
  return { range: [-REACH, REACH], place, ticks: [-Infinity, -1, 0, 1, Infinity] };
}

function pathOf(lines: number[][][], { place }: Scale): string {
  const pixelOf = ([s, t]: number[]) => [place(s), SIDE_PX - place(t)];
  // A straight chord bends with the axes, so it is halved until it is short.
  const stepsTo = (from: number[], to: number[], depth = 10): number[][] => {
    const [[x0, y0], [x1, y1]] = [pixelOf(from), pixelOf(to)];
    if (depth === 0 || Math.hypot(x1 - x0, y1 - y0) <= STEP_PX) return [[x1, y1]];
    const middle = from.map((value, axis) => value / 2 + to[axis] / 2);
    return [...stepsTo(from, middle, depth - 1), ...stepsTo(middle, to, depth - 1)];
  };
  const pixels = lines.map((line) =>
    line.flatMap((point, index) => stepsTo(line[Math.max(0, index - 1)], point)),
  );
  return pixels
    .filter((line) => line.length > 0)
    .map(
      (line) =>
        `M${line
          .flat()
          .map((value) => value.toFixed(1))
          .join(" ")}`,
    )
    .join("");
}
