import { busyTasks } from "../work/task.js";
import { capitalized } from "../work/words.js";

/** Shown while any work is slow. */
export function Progress() {
  const slow = busyTasks.value.filter((task) => task.isSlow.value);
  if (slow.length === 0) return null;
  const { stage = "computing", fraction } =
    slow.map((task) => task.progress.value).find(Boolean) ?? {};
  return (
    <div class="progress floating">
      <label>
        {capitalized(stage)}…
        {fraction ? <progress key="known" value={fraction} /> : <progress key="unknown" />}
      </label>
      <button class="button" onClick={() => slow.forEach((task) => task.cancel())}>
        Cancel
      </button>
    </div>
  );
}
