// The link, the files and the snippets of the figure.
import { signal } from "@preact/signals";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { shareableLink } from "../document/address.js";
import { Icon } from "../ui/Icon.js";
import { Choice, Dialog, Problem } from "../ui/controls.js";
import { Task } from "../work/task.js";
import { type Background, type SnippetKind, currentBlock, snippetOf } from "./figure.js";
import { type Format, download, figureText, formatsOf, imageUrl } from "./files.js";

const COPIED_MS = 1500;

const background = signal<Background>("auto");
const snippetKind = signal<SnippetKind>("html");
const requested = signal<{ format: Format; count: number }>();

const saving = new Task({
  input: () => requested.value?.count,
  async work(_, control) {
    const { file, make } = requested.value!.format;
    download(file, await make!(control));
  },
});

export function ShareDialog({ onClose }: { onClose: () => void }) {
  const block = currentBlock(background.value);
  const save = (format: Format) =>
    (requested.value = { format, count: (requested.value?.count ?? 0) + 1 });
  useEffect(() => () => void (requested.value = undefined), []);
  return (
    <Dialog title="Share" class="share" onClose={onClose}>
      <h3>Link</h3>
      <Copyable label="link" text={shareableLink()} rows={1} />
      <h3>Save</h3>
      <div class="saving">
        {block && <Preview />}
        <div>
          <div class="formats">
            {formatsOf(block).map((format) => (
              <button
                key={format.name}
                class="button"
                disabled={!format.make}
                onClick={() => save(format)}
              >
                <Icon name="download" />
                {format.name}
              </button>
            ))}
          </div>
          {block && (
            <Choice
              label="Background"
              options={[
                ["auto", "Transparent"],
                ["light", "Light"],
                ["dark", "Dark"],
              ]}
              value={background.value}
              onChange={(value) => (background.value = value)}
            />
          )}
          {saving.isSlow.value && <p class="note">Making the file…</p>}
          <Problem task={saving} />
        </div>
      </div>
      {block && (
        <>
          <h3>Embed</h3>
          <Choice
            label="Kind of snippet"
            options={[
              ["html", "Web page"],
              ["iframe", "Iframe"],
              ["markdown", "Markdown"],
            ]}
            value={snippetKind.value}
            onChange={(value) => (snippetKind.value = value)}
          />
          <Copyable label="snippet" text={snippetOf(block, snippetKind.value)} rows={5} />
        </>
      )}
    </Dialog>
  );
}

function Preview() {
  const task = useMemo(
    () =>
      new Task({
        input: () => currentBlock(background.value),
        work: async (block, control) => imageUrl(await figureText("svg", block, control)),
        isWorthFinishing: () => true,
      }),
    [],
  );
  useEffect(() => () => task.dispose(), []);
  return (
    <div class="preview">
      {task.output.value && <img src={task.output.value} alt="The figure as it will be saved" />}
    </div>
  );
}

function Copyable({ label, text, rows }: { label: string; text: string; rows: number }) {
  const area = useRef<HTMLTextAreaElement>(null);
  const [isCopied, setCopied] = useState(false);
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
      setTimeout(() => setCopied(false), COPIED_MS);
    } catch {
      // Without a clipboard, the text is left selected for the user to copy.
      area.current!.select();
    }
  };
  return (
    <div class="copyable">
      <button class="button primary" aria-label={`Copy the ${label}`} onClick={() => void copy()}>
        <Icon name={isCopied ? "check" : "copy"} />
        <span aria-live="polite">{isCopied ? "Copied" : "Copy"}</span>
      </button>
      <textarea
        ref={area}
        readOnly
        wrap="off"
        rows={rows}
        aria-label={`The ${label}`}
        value={text}
        onFocus={() => area.current!.select()}
      />
    </div>
  );
}
