// The examples, each with a picture that the engine draws when the gallery is first opened.
import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Block } from "truecurve/block";
import { cover } from "../exact/windows.js";
import { imageUrl } from "../share/files.js";
import { openPage } from "../document/address.js";
import { formatLink, parseLink } from "../document/link.js";
import type { Page } from "../document/state.js";
import { HOME } from "../space/orbit.js";
import { Dialog } from "../ui/controls.js";
import { engineOf } from "../work/engines.js";
import { asSource, boxOptions } from "../work/projection.js";
import { EXAMPLES, type Example } from "./examples.js";
import { solidSvg } from "./solid.js";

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
    openPage(pageOf(link));
    onOpen();
  };
  return (
    <a class="card" href={formatLink([pageOf(link)])} onClick={onClick}>
      <span class="thumbnail">{thumbnail && <img src={thumbnail} alt="" />}</span>
      <b>{title}</b>
      <small>{note}</small>
    </a>
  );
}

function pageOf(link: string): Page {
  return parseLink(`v=2&${link}`)[0];
}

async function drawThumbnails(signal: AbortSignal): Promise<void> {
  for (const { link } of Object.values(EXAMPLES).flat()) {
    if (thumbnails.value[link]) continue;
    // A card without its picture still opens its example.
    const svg = await thumbnailOf(pageOf(link), signal).catch(() => undefined);
    if (svg) thumbnails.value = { ...thumbnails.value, [link]: imageUrl(svg) };
  }
}

async function thumbnailOf(page: Page, signal: AbortSignal): Promise<string> {
  const engine = await engineOf("gallery");
  const { curves, options } = blockOf(page);
  const hull = page.state.hull ? await engine.convexHull(curves, { signal }) : undefined;
  if (hull?.dimension === 3) return solidSvg(hull, page.orbit ?? HOME, THUMBNAIL);
  return engine.svg(curves, { ...options, signal });
}

function blockOf({ state, window }: Page): Block {
  const { tab, entries, letters, hull } = state;
  const texts = entries.map(({ text }) => text);
  const options = {
    size: THUMBNAIL,
    window: window && cover(window, THUMBNAIL),
    axes: false,
    legend: false,
    parameters: Object.fromEntries(letters.map(({ name, value }) => [name, value])),
  };
  if (tab === "project") {
    const source = asSource({ equations: texts, options: boxOptions(state, texts.length) });
    return {
      curves: [source.text],
      options: { ...options, ...source.options, inSpace: state.space },
    };
  }
  return {
    curves: texts,
    options: { ...options, hull, styles: entries.map(({ color }) => ({ color })) },
  };
}
