function onGesture(wake) {
  const listener = (event) => {
    const figure = event.composedPath()[0].closest?.(
      ".truecurve-figure[data-block]"
    );
    if (figure) wake(figure);
  };
  for (const type of ["pointerdown", "pointermove", "focusin"])
    document.addEventListener(type, listener, { capture: true, passive: true });
}
export {
  onGesture
};
