import { LANGUAGE, renderBlock } from "./render.js";
function truecurve(options = {}) {
  return function transform({ children = [] }) {
    children.forEach((node, index) => {
      if (node.type !== "code" || node.lang !== LANGUAGE) return transform(node);
      children[index] = markdownNode(renderBlock(node.value ?? "", options));
    });
  };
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
      const value = token.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));
      children.push({ type: "text", value });
    } else if (tagName === "") {
      open.pop();
    } else {
      const attributes = [...token.matchAll(/ ([\w-]+)="([^"]*)"/g)].map(
        ([, name, value]) => [name, value]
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
export {
  truecurve as default
};
