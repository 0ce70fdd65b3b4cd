// All that is computed about one entry: its reading, its topology and its pictures.
import { type ReadonlySignal, computed } from "@preact/signals";
import type { Drawing, Embedding, Options, Reading, Topology, TruecurveError } from "truecurve";
import type { AsyncEngine } from "truecurve/worker";
import { type Frame, type Spot, spotOf } from "../exact/windows.js";
import { type Entry, defaultLetter } from "../document/state.js";
import { digits, state, tab } from "../document/store.js";
import { type Lane, claimLane, engineOf } from "./engines.js";
import { pictureFrame } from "./frame.js";
import { type AnyTask, type Control, PAUSED, Task } from "./task.js";

/** A space curve is drawn once, finely enough to be seen from close by. */
const SPACE_SIZE: [number, number] = [8000, 8000];

/** What the engine needs to know of a curve. Its cache is keyed by this. */
export interface Source {
  text: string;
  options: Pick<Options, "parameters" | "variables"> & { box?: [string, string][] };
}

/** A curve that is not algebraic may have no topology, and is still drawn. */
export interface Analysis {
  dimension: number;
  topology?: Topology;
}

export interface Graph extends Embedding {
  spots: Spot[];
}

export class CurveWork {
  readonly id: number;
  readonly lane: Lane;
  readonly entry: ReadonlySignal<Entry>;
  readonly reading: Task<Source, Reading>;
  /** The letters that need sliders. They outlive a slip in typing, so that sliders do not blink. */
  readonly letters: ReadonlySignal<string[]>;
  /** Present when the entry is readable and switched on. */
  readonly source: ReadonlySignal<Source | undefined>;
  readonly analysis: Task<{ source: Source; digits: number }, Analysis>;
  readonly picture: Task<{ source: Source; frame: Frame }, Drawing>;
  readonly spacePicture: Task<Source, Drawing>;
  readonly graph: Task<Source, Graph>;
  readonly #releaseLane: () => void;

  /** `variables` are those that all entries share, if they are not simply x and y. */
  constructor(first: Entry, variables: ReadonlySignal<string[] | undefined>) {
    let [lastEntry, lastLetters] = [first, [] as string[]];
    this.id = first.id;
    [this.lane, this.#releaseLane] = claimLane();
    this.entry = computed(
      () => (lastEntry = state.value.entries.find(({ id }) => id === first.id) ?? lastEntry),
    );
    this.reading = new Task({
      input: () => readingInput(this.entry.value.text),
      work: async ({ text, options }, control) =>
        (await engineOf("text")).parse(text, { ...options, ...control }),
    });
    this.letters = computed(() => {
      const { output, error } = this.reading.outcome.value ?? {};
      if (!error) lastLetters = output?.letters ?? [];
      return lastLetters.filter((letter) => !variables.value?.includes(letter));
    });
    this.source = computed(() => {
      const { input, output } = this.reading.outcome.value ?? {};
      if (!input || !output || this.entry.value.hidden) return undefined;
      return {
        text: input.text,
        options: { parameters: valuesOf(this.letters.value), variables: variables.value },
      };
    });
    this.analysis = new Task({
      input: () =>
        this.source.value && tab.value !== "project"
          ? { source: this.source.value, digits: digits.value }
          : undefined,
      work: async ({ source, digits }, control) =>
        analyse(await this.engine(), source, digits, control),
      isWorthFinishing: (running, next) =>
        isSame(running.source, next.source) && running.digits <= next.digits,
    });
    this.picture = new Task({
      input: () => {
        const [source, frame] = [this.#analysed(), pictureFrame.value];
        if (!source || !frame || this.dimension !== 2) return undefined;
        return this.analysis.isSlow.value ? PAUSED : { source, frame };
      },
      work: async ({ source, frame }, control) =>
        (await this.engine()).draw(source.text, {
          ...source.options,
          ...control,
          ...frame,
          units: "pixels",
        }),
      isWorthFinishing: (running, next) => isSame(running.source, next.source),
    });
    this.spacePicture = new Task({
      input: () => (this.dimension > 2 ? this.#analysed() : undefined),
      work: async ({ text, options }, control) =>
        (await this.engine()).draw(text, { ...options, ...control, size: SPACE_SIZE }),
    });
    this.graph = new Task({
      input: () =>
        state.value.show === "curve" || !this.topology || this.dimension > 3
          ? undefined
          : this.#analysed(),
      work: async ({ text, options }, control) =>
        withSpots(await (await this.engine()).embedding(text, { ...options, ...control })),
    });
  }

  /** NaN until the curve is analysed. */
  get dimension(): number {
    return this.analysis.output.value?.dimension ?? NaN;
  }

  get topology(): Topology | undefined {
    return this.analysis.output.value?.topology;
  }

  /** Whether the topology is that of an earlier text, while slow work goes on. */
  get isOutdated(): boolean {
    return this.reading.isSlow.value || this.analysis.isSlow.value;
  }

  /** Whether the picture is of the curve that the topology is of. */
  get isPictureCurrent(): boolean {
    return isSame(this.picture.outcome.value?.input.source, this.#analysed());
  }

  /** Whether it is an inequality, of which the topology is that of the boundary. */
  get isRegion(): boolean {
    const reading = this.reading.output.value;
    return reading?.kind === "implicit" && !reading.text.includes(" = ");
  }

  get tasks(): AnyTask[] {
    return [this.reading, this.analysis, this.picture, this.spacePicture, this.graph];
  }

  engine(): Promise<AsyncEngine> {
    return engineOf(this.lane);
  }

  dispose(): void {
    for (const task of this.tasks) task.dispose();
    this.#releaseLane();
  }

  #analysed(): Source | undefined {
    const { input, output } = this.analysis.outcome.value ?? {};
    return output && input?.source;
  }
}

export function isSame(first: unknown, second: unknown): boolean {
  return JSON.stringify(first) === JSON.stringify(second);
}

/** The options that let one call take all of these curves. */
export function jointOptions(sources: Source[]): Source["options"] {
  const values = sources.flatMap(({ options }) => Object.entries(options.parameters ?? {}));
  return { parameters: Object.fromEntries(values), variables: sources[0]?.options.variables };
}

async function analyse(
  engine: AsyncEngine,
  { text, options }: Source,
  digits: number,
  control: Control,
): Promise<Analysis> {
  try {
    const topology = await engine.topology(text, {
      ...options,
      ...control,
      digits,
      classify: true,
    });
    return { dimension: topology.dimension, topology };
  } catch (error) {
    if ((error as TruecurveError).code !== "unsupported") throw error;
    // This fails in turn unless the curve can be drawn.
    await engine.fit(text, { ...options, ...control });
    return { dimension: 2 };
  }
}

/** An equation of a projection is read as a plane curve, with its other variables as letters. */
function readingInput(text: string): Source | undefined {
  const names = state.value.variables.slice(0, 2).map(({ name }) => name);
  const options = tab.value === "project" ? { variables: names } : {};
  return text.trim() ? { text, options } : undefined;
}

function valuesOf(names: string[]): Record<string, string> {
  const valueOf = (name: string) =>
    (state.value.letters.find((letter) => letter.name === name) ?? defaultLetter(name)).value;
  return Object.fromEntries(names.map((name) => [name, valueOf(name)]));
}

function withSpots(embedding: Embedding): Graph {
  const spots = embedding.points.map((point) => spotOf(point.map((value) => [value, value])));
  return { ...embedding, spots };
}
