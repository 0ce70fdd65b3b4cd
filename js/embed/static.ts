// Static figures that can come alive. This much is loaded before the reader asks for any.

/** Calls `wake` at each gesture on such a figure, wherever and whenever the page gets one. */
export function onGesture(wake: (figure: HTMLElement) => unknown): void {
  const listener = (event: Event) => {
    const figure = (event.composedPath()[0] as Element).closest?.<HTMLElement>(
      ".truecurve-figure[data-block]",
    );
    if (figure) wake(figure);
  };
  for (const type of ["pointerdown", "pointermove", "focusin"])
    document.addEventListener(type, listener, { capture: true, passive: true });
}
