import katex from "katex";
import { useLayoutEffect, useRef } from "preact/hooks";

/** Longer formulas would stall the page, and nobody would read them. */
const MAX_LATEX_LENGTH = 3000;

/** A formula, or `fallback` as plain text if it cannot be set. */
export function Typeset({ latex, fallback }: { latex: string; fallback: string }) {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const target = element.current!;
    if (!typeset(latex, target))
      target.textContent = fallback.length > 200 ? `${fallback.slice(0, 200)}…` : fallback;
  }, [latex, fallback]);
  return <span ref={element} />;
}

/** The name of a variable or of a letter, such as "a", "x1" or "b_12". */
export function Name({ name }: { name: string }) {
  const [, stem = name, subscript] = /^(\D+?)_?((?<=_).+|\d+)$/u.exec(name) ?? [];
  return (
    <var>
      {stem}
      {subscript && <sub>{subscript}</sub>}
    </var>
  );
}

function typeset(latex: string, target: HTMLElement): boolean {
  if (latex.length > MAX_LATEX_LENGTH) return false;
  try {
    katex.render(`\\displaystyle ${latex}`, target, { strict: false, trust: false });
    return true;
  } catch {
    return false;
  }
}
