const DECORATION = "button,style,[aria-hidden=true],.linenos,.lineno,.gutter,.ln,.lnt,.line-number,.linenumber";
const LINE = "div,p,li,tr,.line,.token-line,.code-line";
function textOf(nodes, read, before = "") {
  let text = "";
  let isLineOver = false;
  for (const node of nodes) {
    const element = node.nodeType === Node.ELEMENT_NODE ? node : void 0;
    if (element ? isDecoration(element) : !(node.nodeType === Node.TEXT_NODE && node.nodeValue))
      continue;
    const isLine = element?.matches(LINE) ?? false;
    const isBreakDue = (isLine || isLineOver) && /[^\n]$/.test(text);
    if (isBreakDue && (element || node.nodeValue[0] !== "\n")) text += "\n";
    text += element ? textWithin(element, read, before + text) : node.nodeValue;
    isLineOver = isLine;
  }
  return text;
}
function textWithin(element, read, before) {
  const special = read?.(element, before);
  if (special !== void 0) return special;
  if (element.localName === "br") return "\n";
  const text = textOf(element.childNodes, read, before);
  if (element.localName === "sup") return `^(${text})`;
  if (element.localName !== "sub") return text;
  return /^\d+$/.test(text) ? text.replace(/./g, (digit) => "\u2080\u2081\u2082\u2083\u2084\u2085\u2086\u2087\u2088\u2089"[+digit]) : `_(${text})`;
}
function isDecoration(element) {
  const isUnselectable = (one) => {
    const style = getComputedStyle(one);
    return (style.userSelect || style.webkitUserSelect) === "none";
  };
  return element.matches(DECORATION) || !element.matches("pre,code") && isUnselectable(element) && !isUnselectable(element.parentElement);
}
export {
  textOf
};
