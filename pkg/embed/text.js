function textOf(nodes) {
  const read = (node) => {
    if (node.nodeType === Node.TEXT_NODE) return node.nodeValue ?? "";
    const inner = textOf(node.childNodes);
    if (node.nodeName === "SUP") return `^(${inner})`;
    return /^(BR|DIV|P)$/.test(node.nodeName) ? `${inner}
` : inner;
  };
  return Array.from(nodes, read).join("");
}
export {
  textOf
};
