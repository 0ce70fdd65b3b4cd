// The text that an author typed, out of the elements that a highlighter made of it.

/** Line numbers and buttons, as highlighters mark them. */
const DECORATION =
  "button,style,[aria-hidden=true],.linenos,.lineno,.gutter,.ln,.lnt,.line-number,.linenumber";
const LINE = "div,p,li,tr,.line,.token-line,.code-line";

/** Gives the text of an element in place of the usual reading, or nothing to leave that. */
export type Reader = (element: Element, before: string) => string | undefined;

/** The text of some nodes, with the line breaks that highlighters spell as elements. */
export function textOf(nodes: Iterable<Node>, read?: Reader, before = ""): string {
  let text = "";
  let isLineOver = false;
  for (const node of nodes) {
    const element = node.nodeType === Node.ELEMENT_NODE ? (node as Element) : undefined;
    if (element ? isDecoration(element) : !(node.nodeType === Node.TEXT_NODE && node.nodeValue))
      continue;
    const isLine = element?.matches(LINE) ?? false;
    const isBreakDue = (isLine || isLineOver) && /[^\n]$/.test(text);
    if (isBreakDue && (element || node.nodeValue![0] !== "\n")) text += "\n";
    text += element ? textWithin(element, read, before + text) : node.nodeValue;
    isLineOver = isLine;
  }
  return text;
}

function textWithin(element: Element, read: Reader | undefined, before: string): string {
  const special = read?.(element, before);
  if (special !== undefined) return special;
  if (element.localName === "br") return "\n";
  const text = textOf(element.childNodes, read, before);
  if (element.localName === "sup") return `^(${text})`;
  if (element.localName !== "sub") return text;
  return /^\d+$/.test(text) ? text.replace(/./g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[+digit]) : `_(${text})`;
}

/** Whatever a page keeps out of a copy is no part of the code either. */
function isDecoration(element: Element): boolean {
  const isUnselectable = (one: Element) => {
    const style = getComputedStyle(one);
    return (style.userSelect || style.webkitUserSelect) === "none";
  };
  return (
    element.matches(DECORATION) ||
    (!element.matches("pre,code") &&
      isUnselectable(element) &&
      !isUnselectable(element.parentElement!))
  );
}
