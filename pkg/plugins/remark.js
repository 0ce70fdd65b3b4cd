import { LANGUAGE, renderBlock } from "./render.js";
function truecurve(options = {}) {
  return function transform({ children = [] }, file) {
    children.forEach((node, index) => {
      const text = blockIn(node);
      if (text === void 0) return transform(node, file);
      const start = node.position?.start;
      const html = renderBlock(text, options, {
        file: file?.path,
        line: start?.line,
        report: (reason, line) => file?.message(
          reason,
          line ? { line, column: start.column } : void 0,
          "truecurve:block"
        )
      });
      children[index] = node.type === "code" ? markdownNode(html) : readElement(html);
    });
  };
}
function blockIn({ type, lang, value = "", tagName, children }) {
  if (type === "code") return lang === LANGUAGE ? value : void 0;
  const code = tagName === "pre" ? children?.find((child) => child.tagName === "code") : void 0;
  const isOurs = [code?.properties?.className].flat().includes(`language-${LANGUAGE}`);
  const textOf = (node) => node.value ?? node.children?.map(textOf).join("") ?? "";
  return code && isOurs ? textOf(code) : void 0;
}
function markdownNode(html) {
  const { tagName, properties, children } = readElement(html);
  const data = { hName: tagName, hProperties: properties, hChildren: children };
  return { type: "paragraph", data, children: [{ type: "html", value: html }] };
}
function readElement(html) {
  const open = [{ type: "element", tagName: "", properties: {}, children: [] }];
  for (const [token, tagName] of html.matchAll(/<(\w*)[^>]*>|[^<]+/g)) {
    const { children } = open[open.length - 1];
    if (tagName === void 0) {
      children.push({ type: "text", value: unescape(token) });
    } else if (tagName === "") {
      open.pop();
    } else {
      const attributes = [...token.matchAll(/ ([\w-]+)="([^"]*)"/g)].map(
        ([, name, value]) => [name, unescape(value)]
      );
      const element = {
        type: "element",
        tagName,
        properties: Object.fromEntries(attributes),
        children: []
      };
      children.push(element);
      if (!token.endsWith("/>")) open.push(element);
    }
  }
  return open[0].children[0];
}
function unescape(text) {
  return text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));
}
export {
  truecurve as default
};
