// A value that a worker computes from signals, and computes again when they change.
import { batch, computed, effect, signal, untracked } from "@preact/signals";

/** Work that is overtaken may run this long in all, so that a dragged slider still shows frames. */
const PATIENCE_MS = 200;
/** Work that lasts longer is shown, with its progress. */
const SLOW_MS = 300;

/** An input that stops the work but keeps its last outcome. */
export const PAUSED = Symbol("paused");

/** Options for the engine's calls. */
export interface Control {
  signal: AbortSignal;
  onProgress: (stage: string, fraction: number) => void;
}

export interface Plan<Input, Output> {
  /** Plain data, or undefined when there is nothing to compute. It is compared as JSON. */
  input: () => Input | undefined | typeof PAUSED;
  work: (input: Input, control: Control) => Promise<Output>;
  /** True if the running work should never be cut short for the sake of `next`. */
  isWorthFinishing?: (running: Input, next: Input) => boolean;
}

export type Outcome<Input, Output> =
  | { input: Input; output: Output; error?: undefined }
  | { input: Input; output?: undefined; error: Error };

export class Cancelled extends Error {}

/** What the page needs to know of any task. */
export type AnyTask = Pick<
  Task<unknown, unknown>,
  "isSlow" | "progress" | "error" | "cancel" | "retry" | "dispose"
>;

export const busyTasks = signal<AnyTask[]>([]);

/**
 * One run at a time: inputs that come meanwhile merge into the next run. Outcomes therefore appear
 * in the order of their inputs, and an older one never replaces a newer one.
 */
export class Task<Input, Output> {
  readonly outcome = signal<Outcome<Input, Output>>();
  readonly output = computed(() => this.outcome.value?.output);
  readonly error = computed(() => this.outcome.value?.error);
  readonly isBusy = signal(false);
  readonly isSlow = signal(false);
  readonly progress = signal<{ stage: string; fraction: number }>();
  readonly #plan: Plan<Input, Output>;
  readonly #unwatch: () => void;
  #wanted: { input: Input; json: string } | undefined;
  #run: { input: Input; control: AbortController; startedAt: number } | undefined;
  #slowTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(plan: Plan<Input, Output>) {
    this.#plan = plan;
    this.#unwatch = effect(() => {
      const input = plan.input();
      untracked(() => {
        if (input === undefined) this.#clear();
        else if (input === PAUSED) this.#pause();
        else this.#want(input);
      });
    });
  }

  cancel(): void {
    if (!this.#run || !this.#wanted) return;
    const { input } = this.#wanted;
    batch(() => {
      this.#stop();
      this.outcome.value = { input, error: new Cancelled("Cancelled.") };
    });
  }

  retry(): void {
    if (!this.#wanted || this.#run) return;
    void this.#start(this.#wanted.input);
    this.outcome.value = undefined;
  }

  dispose(): void {
    this.#unwatch();
    this.#clear();
  }

  #pause(): void {
    this.#wanted = undefined;
    this.#stop();
  }

  #clear(): void {
    this.#pause();
    this.outcome.value = undefined;
  }

  #want(input: Input): void {
    const json = JSON.stringify(input);
    if (json === this.#wanted?.json) return;
    this.#wanted = { input, json };
    const run = this.#run;
    if (!run) return void this.#start(input);
    if (this.#plan.isWorthFinishing?.(run.input, input)) return;
    setTimeout(() => run.control.abort(), run.startedAt + PATIENCE_MS - performance.now());
  }

  async #start(input: Input): Promise<void> {
    const run = { input, control: new AbortController(), startedAt: performance.now() };
    this.#run = run;
    this.#setBusy(true);
    this.#slowTimer ??= setTimeout(() => (this.isSlow.value = true), SLOW_MS);
    const outcome = await this.#attempt(input, run.control.signal);
    if (this.#run !== run) return;
    if (!run.control.signal.aborted) {
      batch(() => {
        this.#forgetProgress();
        this.outcome.value = outcome;
      });
    }
    // Whoever depends on the outcome has started by now, so the page never looks idle in between.
    if (this.#run !== run) return;
    if (this.#wanted && this.#wanted.input !== input) return this.#start(this.#wanted.input);
    this.#stop();
  }

  async #attempt(input: Input, signal: AbortSignal): Promise<Outcome<Input, Output>> {
    const onProgress = (stage: string, fraction: number) => {
      this.progress.value = { stage, fraction };
    };
    try {
      return { input, output: await this.#plan.work(input, { signal, onProgress }) };
    } catch (error) {
      return { input, error: error as Error };
    }
  }

  #stop(): void {
    this.#run?.control.abort();
    this.#run = undefined;
    this.#forgetProgress();
    this.#setBusy(false);
  }

  #forgetProgress(): void {
    clearTimeout(this.#slowTimer);
    this.#slowTimer = undefined;
    this.isSlow.value = false;
    this.progress.value = undefined;
  }

  #setBusy(isBusy: boolean): void {
    if (this.isBusy.peek() === isBusy) return;
    const others = busyTasks.peek().filter((task) => task !== this);
    busyTasks.value = isBusy ? [...others, this] : others;
    this.isBusy.value = isBusy;
  }
}
