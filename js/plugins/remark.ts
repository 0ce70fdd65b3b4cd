import { LANGUAGE, type PluginOptions, renderBlock } from "./render.js";

export type { PluginOptions };

/** The parts of mdast and hast that are used. They are spelt out so that no types need installing. */
interface MarkdownNode {
  type: string;
  lang?: string | null;
  value?: string;
  data?: object;
  children?: MarkdownNode[];
}

interface HtmlElement {
  type: "element";
  tagName: string;
  properties: Record<string, string>;
  children: (HtmlElement | { type: "text"; value: string })[];
}

/** Turns fenced `truecurve` blocks into inline SVG: `remark().use(truecurve)`. */
export default function truecurve(options: PluginOptions = {}): (tree: MarkdownNode) => void {
  return function transform({ children = [] }) {
    children.forEach((node, index) => {
      if (node.type !== "code" || node.lang !== LANGUAGE) return transform(node);
      children[index] = markdownNode(renderBlock(node.value ?? "", options));
    });
  };
}

/** Markdown output takes the raw HTML. HTML output takes the tree, so raw HTML can stay disabled. */
function markdownNode(html: string): MarkdownNode {
  const { tagName, properties, children } = readElement(html);
  const data = { hName: tagName, hProperties: properties, hChildren: children };
  return { type: "paragraph", data, children: [{ type: "html", value: html }] };
}

/** Reads our own output only, in which all text is escaped by numeric references. */
function readElement(html: string): HtmlElement {
  const open: HtmlElement[] = [{ type: "element", tagName: "", properties: {}, children: [] }];
  for (const [token, tagName] of html.matchAll(/<(\w*)[^>]*>|[^<]+/g)) {
    const { children } = open[open.length - 1];
    if (tagName === undefined) {
      const value = token.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));
      children.push({ type: "text", value });
    } else if (tagName === "") {
      open.pop();
    } else {
      const attributes = [...token.matchAll(/ ([\w-]+)="([^"]*)"/g)].map(
        ([, name, value]) => [name, value] as const,
      );
      const element: HtmlElement = {
        type: "element",
        tagName,
        properties: Object.fromEntries(attributes),
        children: [],
      };
      children.push(element);
      if (!token.endsWith("/>")) open.push(element);
    }
  }
  return open[0].children[0] as HtmlElement;
}
