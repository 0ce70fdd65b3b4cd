import { LANGUAGE, type PluginOptions, renderBlock } from "./render.js";

export type { PluginOptions };

/** The parts of mdast and hast that are used. They are spelt out so that no types need installing. */
interface MarkdownNode {
  type: string;
  lang?: string | null;
  value?: string;
  data?: object;
  children?: MarkdownNode[];
  position?: { start: { line: number; column: number } };
  tagName?: string;
  properties?: { className?: unknown };
}

interface HtmlElement {
  type: "element";
  tagName: string;
  properties: Record<string, string>;
  children: (HtmlElement | { type: "text"; value: string })[];
}

/** The part of a vfile that is used. */
interface SourceFile {
  path?: string;
  message(reason: string, place?: { line: number; column: number }, origin?: string): unknown;
}

/**
 * Turns fenced `truecurve` blocks into inline SVG: `remark().use(truecurve)`. It serves as a rehype
 * plug-in too, and so can come after a sanitiser.
 */
export default function truecurve(
  options: PluginOptions = {},
): (tree: MarkdownNode, file?: SourceFile) => void {
  return function transform({ children = [] }, file) {
    children.forEach((node, index) => {
      const text = blockIn(node);
      if (text === undefined) return transform(node, file);
      const start = node.position?.start;
      const html = renderBlock(text, options, {
        file: file?.path,
        line: start?.line,
        report: (reason, line) =>
          file?.message(
            reason,
            line ? { line, column: start!.column } : undefined,
            "truecurve:block",
          ),
      });
      children[index] = node.type === "code" ? markdownNode(html) : readElement(html);
    });
  };
}

function blockIn({ type, lang, value = "", tagName, children }: MarkdownNode): string | undefined {
  if (type === "code") return lang === LANGUAGE ? value : undefined;
  const code = tagName === "pre" ? children?.find((child) => child.tagName === "code") : undefined;
  const isOurs = [code?.properties?.className].flat().includes(`language-${LANGUAGE}`);
  const textOf = (node: MarkdownNode): string =>
    node.value ?? node.children?.map(textOf).join("") ?? "";
  return code && isOurs ? textOf(code) : undefined;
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
      children.push({ type: "text", value: unescape(token) });
    } else if (tagName === "") {
      open.pop();
    } else {
      const attributes = [...token.matchAll(/ ([\w-]+)="([^"]*)"/g)].map(
        ([, name, value]) => [name, unescape(value)] as const,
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

function unescape(text: string): string {
  return text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));
}
