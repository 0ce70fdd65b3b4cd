/** The text of some nodes, with the line breaks that highlighters spell as elements. */
export function textOf(nodes: Iterable<Node>): string {
  const read = (node: Node): string => {
    if (node.nodeType === Node.TEXT_NODE) return node.nodeValue ?? "";
    const inner = textOf(node.childNodes);
    if (node.nodeName === "SUP") return `^(${inner})`;
    return /^(BR|DIV|P)$/.test(node.nodeName) ? `${inner}\n` : inner;
  };
  return Array.from(nodes, read).join("");
}
