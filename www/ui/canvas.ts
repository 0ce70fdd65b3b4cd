// What the plane view and the space view share.
import { effect, signal } from "@preact/signals";
import type { Pair } from "truecurve/view";

/** Paints at most once a frame: at the next one after a signal that `paint` read has changed. */
export function keepPainted(paint: () => void): () => void {
  let request = 0;
  let unwatch = () => {};
  const repaint = () => {
    let isPainted = false;
    unwatch();
    unwatch = effect(() => {
      if (isPainted) request = requestAnimationFrame(repaint);
      else paint();
      isPainted = true;
    });
  };
  repaint();
  return () => {
    cancelAnimationFrame(request);
    unwatch();
  };
}

/** Reports each size that the canvas has on the page, while it has any. */
export function watchSize(canvas: HTMLCanvasElement, onSize: (size: Pair) => void): () => void {
  const watcher = new ResizeObserver(() => {
    if (canvas.clientWidth > 0 && canvas.clientHeight > 0)
      onSize([canvas.clientWidth, canvas.clientHeight]);
  });
  watcher.observe(canvas);
  return () => watcher.disconnect();
}

/** A font for a canvas. Unlike the page, a canvas must be painted again once the font has come. */
export function canvasFont(font: string): { readonly value: string } {
  const current = signal(font.replace(/px .*, /, "px "));
  const use = () => (current.value = font);
  document.fonts.load(font).then(use, use);
  return current;
}
