// The layout of the page.
import { computed, signal } from "@preact/signals";
import { Gallery } from "./gallery/Gallery.js";
import { CurveResults } from "./panel/CurveResults.js";
import { EntryList } from "./panel/EntryList.js";
import { ProjectResults } from "./panel/ProjectResults.js";
import { Sliders } from "./panel/Sliders.js";
import { SolveResults } from "./panel/SolveResults.js";
import { PlaneView } from "./plane/PlaneView.js";
import { isMoving } from "./plane/camera.js";
import { layers } from "./plane/layers.js";
import { ShareDialog } from "./share/ShareDialog.js";
import { isUnsaved, linkProblem, switchTab } from "./document/address.js";
import { edit, state, tab } from "./document/store.js";
import { SpaceView, isLoading } from "./space/SpaceView.js";
import { SvgFileDialog } from "./svg-file/SvgFileDialog.js";
import { Icon, IconButton } from "./ui/Icon.js";
import { Progress } from "./ui/Progress.js";
import { Choice } from "./ui/controls.js";
import { theme, toggleTheme } from "./ui/theme.js";
import { isInSpace } from "./work/curves.js";
import { isSearchDue } from "./work/intersections.js";
import { PROJECTION_COLOR, countOpacity } from "./work/projection.js";
import { busyTasks } from "./work/task.js";
import { count } from "./work/words.js";

const openDialog = signal<"gallery" | "share">();
const closeDialog = () => (openDialog.value = undefined);

/** Nothing more will change until the user acts. */
const isIdle = computed(
  () =>
    busyTasks.value.length === 0 &&
    [isMoving, isSearchDue, isUnsaved, isLoading].every(({ value }) => !value),
);
const activity = computed(() => (isIdle.value ? "idle" : "busy"));

export function App() {
  return (
    <div class="app" data-state={activity}>
      <Bar />
      <Panel />
      <Stage />
      {openDialog.value === "gallery" && <Gallery onClose={closeDialog} />}
      {openDialog.value === "share" && <ShareDialog onClose={closeDialog} />}
      <SvgFileDialog />
    </div>
  );
}

function Bar() {
  const isDark = theme.value === "dark";
  return (
    <header class="bar">
      <h1>
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="M21 3c-3 6-5.5 9-8 11.2C9 17.7 3.5 17 3.5 12S9 6.3 13 9.8c2.5 2.2 5 5.2 8 11.2" />
        </svg>
        truecurve
      </h1>
      <button class="button quiet" onClick={() => (openDialog.value = "gallery")}>
        <Icon name="examples" />
        Examples
      </button>
      <button class="button quiet" onClick={() => (openDialog.value = "share")}>
        <Icon name="share" />
        Share
      </button>
      <a class="icon-button" href="manual/" target="_blank" aria-label="Manual" title="Manual">
        <Icon name="manual" />
      </a>
      <IconButton
        icon={isDark ? "sun" : "moon"}
        label={isDark ? "Light theme" : "Dark theme"}
        onClick={toggleTheme}
      />
    </header>
  );
}

function Panel() {
  return (
    <main class="panel">
      <nav>
        <Choice
          label="Task"
          options={[
            ["curves", "Curves"],
            ["solve", "Solve"],
            ["project", "Project"],
          ]}
          value={tab.value}
          onChange={switchTab}
        />
      </nav>
      {linkProblem.value && (
        <p class="notice" role="alert">
          {linkProblem.value}
        </p>
      )}
      <EntryList />
      <Sliders />
      {tab.value === "curves" && <CurveResults />}
      {tab.value === "solve" && <SolveResults />}
      {tab.value === "project" && <ProjectResults />}
    </main>
  );
}

function Stage() {
  const { show, entries } = state.value;
  const counts = layers.value[0]?.drawing.counts ?? [];
  const labelled = entries.filter(({ label, hidden }) => label && !hidden);
  return (
    <section class="stage" aria-label="Figure">
      {isInSpace.value ? <SpaceView /> : <PlaneView />}
      <div class="stage-corner">
        {tab.value === "curves" && (
          <div class="floating">
            <Choice
              label="Show"
              options={[
                ["curve", "Curve"],
                ["graph", "Graph"],
                ["both", "Both"],
              ]}
              value={show}
              onChange={(show) => edit({ show })}
            />
          </div>
        )}
        {labelled.length + counts.length > 0 && (
          <ul class="legend floating" aria-label="Legend">
            {labelled.map(({ id, color, dashed, label }) => (
              <li key={id} class={dashed ? `${color} dashed` : color}>
                {label}
              </li>
            ))}
            {counts.map(({ solutions }, rank) => (
              <li
                key={`count ${solutions}`}
                class={`${PROJECTION_COLOR} shaded`}
                style={{ "--shade": countOpacity(rank, counts.length) }}
              >
                {count(solutions, "solution")}
              </li>
            ))}
          </ul>
        )}
      </div>
      <Progress />
    </section>
  );
}
