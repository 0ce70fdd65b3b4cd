// What each entry is among the others: a curve, a definition, or the rest of the tuple above it.
import { effect, untracked } from "@preact/signals";
import type { FigureLine, Options, Reading } from "truecurve";
import { type Entry, type Tab, defaultLetter } from "../document/state.js";
import { boxAxes, edit, isBoxed, state } from "../document/store.js";
import { engineOf } from "./engines.js";
import { Task } from "./task.js";

/** The arguments of `parse`. */
export interface LineSource {
  text: string;
  options: Pick<Options, "variables" | "conventions" | "definitions" | "parameters">;
  /** It is read only to be typeset. */
  isDefinition?: boolean;
}

export interface Line {
  id: number;
  /** Absent if the entry is blank, or is read with the one above it. */
  source?: LineSource;
  isCurve: boolean;
  /** The letter or function that it defines. A function is a curve too. */
  defines?: string;
  /** The names that other entries define for it. */
  defined: string[];
  /** It comes from a link of version 1, and would mean something else if it were typed now. */
  isLegacy: boolean;
}

type Typed = Pick<Entry, "id" | "text" | "isLegacy">;

/** In a system, a bare expression is zero and no letter is an axis by its place. */
export function conventionsOf(tab: Tab): Options["conventions"] {
  return tab === "curves" ? "calculator" : undefined;
}

export const lines = new Task({
  input() {
    const { tab, entries, variables, letters } = state.value;
    return {
      tab,
      entries: entries.map(({ id, text, isLegacy }): Typed => ({ id, text, isLegacy })),
      e: (letters.find(({ name }) => name === "e") ?? defaultLetter("e")).value,
      axes: boxAxes.value.slice(0, 2),
      unknowns: isBoxed.value ? variables.map(({ name }) => name) : undefined,
    };
  },
  async work({ tab, entries, axes, unknowns, e }, control): Promise<Line[]> {
    const engine = await engineOf("text");
    const parse = ({ text, options }: LineSource) =>
      engine.parse(text, { ...options, ...control }).catch(() => control.signal.throwIfAborted());
    const read = async (texts: string[]): Promise<Line[]> => {
      // An equation of a projection is read as a plane curve, with its other variables as letters.
      if (tab === "project") return entries.map((entry) => alone(entry, { variables: axes }));
      const all = await engine.parseLines(texts, { ...control, conventions: conventionsOf(tab) });
      if (!unknowns) return entries.map(({ id }, index) => among(all, id, index, tab));
      // In a box, a line such as z = 2x is an equation in its unknowns, and defines nothing.
      const isEquation = all.map(({ defines }) => unknowns.includes(defines!));
      const others = texts.map((text, index) => (isEquation[index] ? "" : text));
      const rest = await engine.parseLines(others, control);
      return entries.map((entry, index) => {
        const own = isEquation[index]
          ? { ...all[index], role: "curve" as const, defines: undefined }
          : rest[index];
        const isKept = (text: string) => rest.some((line) => line.text === text);
        const definitions = own.definitions.filter(isKept);
        const line = among(rest.with(index, { ...own, definitions }), entry.id, index, tab);
        if (line.isCurve && line.source) line.source.options.variables = axes;
        return line;
      });
    };
    const fresh = await read(entries.map(({ text }) => text));
    if (!entries.some(({ isLegacy }) => isLegacy)) return fresh;
    const variables = tab === "project" || unknowns ? axes : undefined;
    const legacy = await findLegacy(entries, fresh, { variables, e }, parse);
    const others = await read(entries.map(({ text }, index) => (legacy[index] ? "" : text)));
    return entries.map((entry, index) => {
      if (!legacy[index]) return others[index];
      // What has been defined since serves these lines too.
      const used = others.filter(({ defines }) => defines && entry.text.includes(defines));
      const definitions = used.length > 0 ? used.map(({ source }) => source!.text) : undefined;
      const defined = used.map(({ defines }) => defines!);
      return { ...alone(entry, { ...legacy[index], definitions }), defined, isLegacy: true };
    });
  },
});

effect(() => {
  const { input, output } = lines.outcome.value ?? {};
  untracked(() => {
    const isMigrated = ({ id, text, isLegacy }: Entry) =>
      isLegacy &&
      output?.some(
        (line, at) => line.id === id && !line.isLegacy && input!.entries[at].text === text,
      );
    const { entries } = state.value;
    if (!entries.some(isMigrated)) return;
    edit({
      entries: entries.map((entry) => (isMigrated(entry) ? { ...entry, isLegacy: false } : entry)),
    });
  });
});

function alone({ id, text }: Typed, options: LineSource["options"]): Line {
  const source = text.trim() ? { text, options } : undefined;
  return { id, source, isCurve: true, defined: [], isLegacy: false };
}

function among(read: FigureLine[], id: number, index: number, tab: Tab): Line {
  const { role, text, defines } = read[index];
  const definitions = read[index].definitions.length > 0 ? read[index].definitions : undefined;
  const defined = read.flatMap(
    (other) => (definitions?.includes(other.text) && other.defines) || [],
  );
  const line = { id, defines, defined, isLegacy: false };
  if (role === "blank" || role === "continuation") return { ...line, isCurve: role === "blank" };
  // In a system, a function that other lines use is no equation.
  const isUsed = tab === "solve" && read.some((other) => other.definitions.includes(text));
  if (role === "curve" && !isUsed) {
    const options = { conventions: conventionsOf(tab), definitions };
    return { ...line, isCurve: true, source: { text, options } };
  }
  // With its own letter as the one variable, a value may hold any number of others.
  const variables = /^[^=]*\(/.test(text) ? undefined : [defines!];
  const source = { text, options: { variables, definitions }, isDefinition: true };
  return { ...line, isCurve: false, source };
}

/**
 * For each entry that is from a link of version 1 and would now mean something else, the options
 * that read it as before. `fresh` is how each would be read now.
 */
async function findLegacy(
  entries: Typed[],
  fresh: Line[],
  { variables, e }: { variables?: string[]; e: string },
  parse: (source: LineSource) => Promise<Reading | void>,
): Promise<(LineSource["options"] | undefined)[]> {
  const meaningOf = (reading: Reading | void) =>
    reading && JSON.stringify([reading.text, reading.variables, reading.letters]);
  const optionsOf = async ({ text, isLegacy }: Typed, index: number) => {
    const plain = isLegacy && (await parse({ text, options: { variables } }));
    if (!plain) return undefined;
    // Version 1 gave e a slider, unless it was the base of an exponential, which is set as "exp".
    const options = { variables, parameters: { e } };
    const withE = await parse({ text, options });
    const isEuler = ![...plain.letters, ...plain.variables].includes("e");
    if (isEuler && withE?.letters.includes("e") && withE.latex === plain.latex) return options;
    const { source, isCurve, defines } = fresh[index];
    const servesLegacy = fresh.some(
      ({ defined }, other) =>
        other !== index && entries[other].isLegacy && defined.includes(defines!),
    );
    const isSame = isCurve && !servesLegacy && meaningOf(await parse(source!)) === meaningOf(plain);
    return isSame ? undefined : { variables };
  };
  return Promise.all(entries.map(optionsOf));
}
