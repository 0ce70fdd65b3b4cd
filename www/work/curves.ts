// The work on every entry of the document, kept in step with the list.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { isAscending, isNumber } from "../exact/numerals.js";
import { type Letter, defaultLetter } from "../document/state.js";
import {
  areEntriesDrawn,
  boxAxes,
  editEntry,
  isBoxed,
  setLetter,
  state,
  tab,
} from "../document/store.js";
import { CurveWork } from "./curve.js";

export const curves = signal<CurveWork[]>([]);

export const selectedCurve = computed(
  (): CurveWork | undefined => curves.value[state.value.selected],
);

/** The entries that are readable and switched on. */
export const activeCurves = computed(() => curves.value.filter((curve) => curve.source.value));

/** Leaving out a line with a slip in it would answer another system than the one on the screen. */
export const hasSlip = computed(() =>
  curves.value.some(({ reading, entry }) => reading.error.value && !entry.value.hidden),
);

export const sliders = computed(() => {
  const free = curves.value.flatMap((curve) => curve.letters.value);
  const names = new Set([...free, ...assignments.value.keys()]);
  return [...names].sort().map((name) => {
    const saved = state.value.letters.find((letter) => letter.name === name);
    const [letter, value] = [saved ?? defaultLetter(name), assignments.value.get(name)?.value];
    return value === undefined ? letter : holding({ ...letter, value });
  });
});

/** The entries such as "a = 2", by their letters. */
const assignments = computed(() => {
  const pairs = curves.value.flatMap(({ id, entry, line }) => {
    const [, head, value] = /^([^=]*=\s*)(\S+)\s*$/.exec(entry.value.text) ?? [];
    const name = line.value?.defines;
    const isValue = name && !line.value.isCurve && head && !head.includes("(") && isNumber(value);
    return isValue ? [[name, { id, head, value }] as const] : [];
  });
  return new Map(pairs);
});

/** If an entry assigns the letter, its text follows the slider. */
export function moveSlider(letter: Letter): void {
  const assignment = assignments.value.get(letter.name);
  batch(() => {
    setLetter(letter);
    if (assignment) editEntry(assignment.id, { text: assignment.head + letter.value });
  });
}

/** The slider, with an end moved out to its value if that lies beyond. */
function holding(letter: Letter): Letter {
  const { value, low, high } = letter;
  if (isAscending(value, low)) return { ...letter, low: value };
  return isAscending(high, value) ? { ...letter, high: value } : letter;
}

let wasInSpace = false;

/** The selected curve decides between plane and space; while it is unreadable, the others do. */
export const isInSpace = computed(() => {
  if (tab.value === "project") return state.value.space && state.value.variables.length > 2;
  const dimensionOf = (curve?: CurveWork) =>
    curve?.source.value && curve.reading.output.value?.dimension;
  const dimension = dimensionOf(selectedCurve.value) ?? dimensionOf(activeCurves.value[0]);
  if (dimension) wasInSpace = dimension > 2;
  else if (!selectedCurve.value?.reading.error.value) wasInSpace = false;
  return wasInSpace && tab.value === "curves";
});

/** The curves that are in the picture. */
export const shownCurves = computed(() =>
  isBoxed.value && !areEntriesDrawn.value
    ? []
    : activeCurves.value.filter(({ dimension }) =>
        isInSpace.value ? dimension > 2 : dimension === 2,
      ),
);

/** The equations of a system in u and v must agree on their axes, even if one lacks u. */
const sharedVariables = computed(() => {
  if (tab.value === "project" || isBoxed.value) return boxAxes.value;
  if (tab.value === "curves") return undefined;
  const names = new Set(
    curves.value.flatMap(
      ({ line, reading }) => (line.value?.isCurve && reading.output.value?.variables) || [],
    ),
  );
  return names.size === 2 && !names.has("x") && !names.has("y") ? [...names].sort() : undefined;
});

/** The names of the horizontal and the vertical axis. */
export const axisNames = computed(() => {
  const reading = activeCurves.value[0]?.reading.output.value;
  const own = reading?.kind === "implicit" ? reading.variables : [];
  const names = sharedVariables.value ?? own;
  return names.length >= 2 ? names.slice(0, 2) : ["x", "y"];
});

effect(() => {
  const { entries } = state.value;
  untracked(() => {
    const before = curves.value;
    const known = (id: number) => before.find((curve) => curve.id === id);
    if (
      entries.length === before.length &&
      entries.every(({ id }, index) => id === before[index].id)
    )
      return;
    for (const curve of before) if (entries.every(({ id }) => id !== curve.id)) curve.dispose();
    curves.value = entries.map((entry) => known(entry.id) ?? new CurveWork(entry, sharedVariables));
  });
});
