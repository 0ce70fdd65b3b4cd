import katex from "katex";
import { useLayoutEffect, useRef } from "preact/hooks";

/** Longer formulas would stall the page, and nobody would read them. */
const MAX_LATEX_LENGTH = 3000;

/** A formula that is too wide shrinks this far, and then scrolls. */
const LEAST_SCALE = 0.65;

/** A formula, or `fallback` as plain text if it cannot be set. */
export function Typeset({ latex, fallback }: { latex: string; fallback: string }) {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const target = element.current!;
    if (!typeset(latex, target))
      target.textContent = fallback.length > 200 ? `${fallback.slice(0, 200)}…` : fallback;
    target.style.fontSize = "";
    const { clientWidth, scrollWidth } = target.parentElement!;
    if (scrollWidth > clientWidth)
      target.style.fontSize = `${Math.max(LEAST_SCALE, (0.97 * clientWidth) / scrollWidth)}em`;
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
    katex.render(`\\displaystyle ${breakable(latex)}`, target, { strict: false, trust: false });
    return true;
  } catch {
    return false;
  }
}

/** TeX breaks no line between \left and \right, so a tuple gets brackets of a fixed size. */
function breakable(latex: string): string {
  let depth = 0;
  const size = latex.includes("\\frac") ? "\\bigg" : "\\big";
  if (!latex.startsWith("\\left(") || !latex.includes(",\\ ")) return latex;
  return latex.replace(/\\left(?![a-z])|\\right(?![a-z])|,\\ |,\\quad/g, (token) => {
    if (token === "\\left") return depth++ === 0 ? `${size}l` : token;
    if (token === "\\right") return --depth === 0 ? `${size}r` : token;
    return `${token}\\allowbreak `;
  });
}
