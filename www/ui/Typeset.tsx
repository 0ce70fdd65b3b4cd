import katex from "katex";
import { useLayoutEffect, useRef } from "preact/hooks";

/** Longer formulas would stall the page, and nobody would read them. */
const MAX_LATEX_LENGTH = 3000;

/** A formula that is too wide even on several lines shrinks this far, and then scrolls. */
const LEAST_SCALE = 0.65;

/** A formula, or `fallback` as plain text if it cannot be set. */
export function Typeset({ latex, fallback }: { latex: string; fallback: string }) {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const target = element.current!;
    const box = target.parentElement!;
    const fit = () => {
      target.style.fontSize = "";
      if (!typeset(latex, target))
        target.textContent = fallback.length > 200 ? `${fallback.slice(0, 200)}…` : fallback;
      else if (box.scrollWidth > box.clientWidth) typeset(breakable(latex), target);
      const { clientWidth, scrollWidth } = box;
      if (scrollWidth > clientWidth)
        target.style.fontSize = `${Math.max(LEAST_SCALE, (0.97 * clientWidth) / scrollWidth)}em`;
    };
    fit();
    // Its fonts come only once they are used, and they are wider than their stand-ins.
    document.fonts.addEventListener("loadingdone", fit);
    addEventListener("resize", fit);
    return () => {
      document.fonts.removeEventListener("loadingdone", fit);
      removeEventListener("resize", fit);
    };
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

/**
 * TeX breaks no line between \left and \right, or between factors. So parentheses that are in no
 * group get a fixed size, and a break is allowed between two of them, after a comma and before "=".
 */
function breakable(latex: string): string {
  const size = latex.includes("\\frac") ? "\\bigg" : "\\big";
  const tokens = /\\left\(|\\right\)|,\\ |,\\quad|\\[a-z]+|\\.|[{}=]/g;
  let depth = 0;
  return latex.replace(tokens, (token, at: number) => {
    if (["{", "\\begin", "\\left"].includes(token)) depth++;
    if (["}", "\\end", "\\right"].includes(token)) depth--;
    if (depth > 0) return token;
    const followsFactor = /\\right\)(\^\{[^{}]*\})?$/.test(latex.slice(Math.max(0, at - 30), at));
    if (token === "\\left(") return `${followsFactor ? "\\allowbreak" : ""}${size}l(`;
    if (token === "\\right)") return `${size}r)`;
    if (token === "=") return "\\allowbreak=";
    return token.startsWith(",") ? `${token}\\allowbreak ` : token;
  });
}
