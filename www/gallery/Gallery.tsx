// The examples, each with a picture that the engine draws when the gallery is first opened.
import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { cover } from "../exact/windows.js";
import { imageUrl } from "../share/files.js";
import { openPage } from "../sheet/address.js";
import { formatLink, parseLink } from "../sheet/link.js";
import { Dialog } from "../ui/controls.js";
import { engineOf } from "../work/engines.js";
import { EXAMPLES, type Example } from "./examples.js";

const THUMBNAIL: [number, number] = [220, 150];

const thumbnails = signal<Record<string, string | undefined>>({});

export function Gallery({ onClose }: { onClose: () => void }) {
  useEffect(() => {
    const control = new AbortController();
    void drawThumbnails(control.signal);
    return () => control.abort();
  }, []);
  return (
    <Dialog title="Examples" class="gallery" onClose={onClose}>
      {Object.entries(EXAMPLES).map(([heading, examples]) => (
        <section key={heading}>
          <h3>{heading}</h3>
          <div class="cards">
            {examples.map((example) => (
              <Card key={example.title} example={example} onOpen={onClose} />
            ))}
          </div>
        </section>
      ))}
    </Dialog>
  );
}

function Card({
  example: { title, note, link },
  onOpen,
}: {
  example: Example;
  onOpen: () => void;
}) {
  const thumbnail = thumbnails.value[link];
  const onClick = (event: MouseEvent) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    openPage(parseLink(link)[0]);
    onOpen();
  };
  return (
    <a class="card" href={formatLink(parseLink(link))} onClick={onClick}>
      <span class="thumbnail">{thumbnail && <img src={thumbnail} alt="" />}</span>
      <b>{title}</b>
      <small>{note}</small>
    </a>
  );
}

async function drawThumbnails(signal: AbortSignal): Promise<void> {
  const engine = await engineOf("gallery");
  for (const { link } of Object.values(EXAMPLES).flat()) {
    if (thumbnails.value[link]) continue;
    const [{ sheet, window }] = parseLink(link);
    const parameters = Object.fromEntries(sheet.letters.map(({ name, value }) => [name, value]));
    const styles = sheet.entries.map(({ color }) => ({ color }));
    const texts = sheet.entries.map(({ text }) => text);
    const view = { size: THUMBNAIL, window: window && cover(window, THUMBNAIL) };
    // A card without its picture still opens its example.
    const svg = await engine
      .svg(texts, { ...view, parameters, styles, axes: false, signal })
      .catch(() => undefined);
    if (svg) thumbnails.value = { ...thumbnails.value, [link]: imageUrl(svg) };
  }
}
