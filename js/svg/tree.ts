// From XML to a tree of SVG elements: entities are expanded, and namespaces resolved.
import { TruecurveError, messageOf } from "../error.js";
import { type XmlElement, parseXml } from "../generated/parse-xml.js";
import { type Log, MAX_DEPTH, tooDeep } from "./log.js";

const SVG = "http://www.w3.org/2000/svg";
const XLINK = "http://www.w3.org/1999/xlink";
/** The most characters that entities may add to a file. */
const MAX_EXPANSION = 10_000_000;
const PREDEFINED = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }));

export interface SvgElement {
  /** Without its prefix. */
  name: string;
  /** `href` is also that of XLink. */
  attributes: Record<string, string | undefined>;
  parent?: SvgElement;
  /** Those of other namespaces, such as an editor's settings, draw nothing and are left out. */
  children: SvgElement[];
  text: string;
  /** The offset in the file. */
  start: number;
}

/** Every element, in the order of the file. The first is the root. */
export function readElements(log: Log): SvgElement[] {
  const elements: SvgElement[] = [];
  const add = (node: XmlElement, outer: object, depth: number, parent?: SvgElement) => {
    if (depth > MAX_DEPTH) throw tooDeep();
    const { attributes, start } = node;
    const declares = Object.keys(attributes).some((key) => key.startsWith("xmlns"));
    const scope = (declares ? Object.assign(Object.create(outer), attributes) : outer) as Scope;
    const [name, prefix] = node.name.split(":").reverse();
    if (scope[prefix ? `xmlns:${prefix}` : "xmlns"] !== SVG) return;
    for (const key of Object.keys(attributes).filter((key) => key.endsWith(":href")))
      if (scope[`xmlns:${key.slice(0, -5)}`] === XLINK) attributes.href ??= attributes[key];
    const element: SvgElement = { name, attributes, parent, children: [], text: "", start };
    elements.push(element);
    parent?.children.push(element);
    for (const child of node.children) {
      if (child.type === "element") add(child, scope, depth + 1, element);
      else if (child.type === "text") element.text += child.text;
    }
  };
  // Markup that was copied from a web page declares no namespaces.
  add(parseRoot(log), { xmlns: SVG, "xmlns:xlink": XLINK }, 0);
  if (elements[0]?.name !== "svg")
    throw new TruecurveError("invalid", "this is not an SVG file: its root element is not <svg>");
  return elements;
}

/** The declarations of namespaces that are in force. */
type Scope = Record<string, string | undefined>;

function parseRoot(log: Log): XmlElement {
  // XML allows nothing before its declaration, but pasted text often starts with a blank line.
  const text = log.text.replace(/^\s*(<\?xml\s[^>]*>)?/, (head) => head.replace(/[^\r\n]/g, " "));
  try {
    let resolveUndefinedEntity;
    if (text.includes("<!ENTITY")) {
      const first = parseXml(text, { ignoreUndefinedEntities: true, preserveDocumentType: true });
      const subset = first.children.find((node) => node.type === "doctype")?.internalSubset;
      resolveUndefinedEntity = entitiesOf(subset ?? "");
    }
    const options = { includeOffsets: true, preserveDocumentType: true, resolveUndefinedEntity };
    const { children } = parseXml(text, options);
    for (const node of children) {
      if (node.type === "pi" && node.name === "xml-stylesheet")
        log.skip("reference", "a style sheet in another file is not fetched", node.start);
      if (node.type === "doctype" && node.internalSubset?.includes("<!ATTLIST"))
        log.skip("other", "the DOCTYPE's defaults for attributes are not applied", node.start);
    }
    return children.find((node) => node.type === "element")!;
  } catch (cause) {
    if (cause instanceof TruecurveError) throw cause;
    const { line, pos } = cause as { line?: number; pos?: number };
    // The parser's only other failure is to run out of stack.
    if (pos === undefined) throw tooDeep();
    const message = `this is not well-formed XML: ${messageOf(cause).split("\n")[0]}`;
    const position = [...text].slice(0, pos).join("").length;
    throw new TruecurveError("syntax", message, { position, line, cause });
  }
}

/** Expands references to the entities that a DOCTYPE declares. Illustrator's hold names and styles. */
function entitiesOf(subset: string): (reference: string) => string | undefined {
  const declared = new Map<string, string | undefined>();
  const declarations = /<!--.*?(?:-->|$)|<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)')?/gs;
  for (const [, name, double, single] of subset.matchAll(declarations))
    if (name && !declared.has(name)) declared.set(name, double ?? single);

  let room = MAX_EXPANSION;
  const expanded = new Map(PREDEFINED);
  const expand = (name: string, trail: string[]): string => {
    const text = expanded.get(name) ?? define(name, trail);
    if ((room -= text.length) < 0)
      throw new TruecurveError("limit", `entities add more than ${MAX_EXPANSION} characters`);
    return text;
  };
  const define = (name: string, trail: string[]): string => {
    const character = /^#(?:\d+|x[\da-f]+)$/i.test(name) && Number(`0${name.slice(1)}`);
    if (character && character < 0x110000) return String.fromCodePoint(character);
    const value = declared.get(name);
    const refusal = (code: "invalid" | "unsupported", fault: string) =>
      new TruecurveError(code, `the entity &${name}; ${fault}`);
    if (!declared.has(name)) throw refusal("invalid", "is not declared");
    if (value === undefined) throw refusal("unsupported", "is in another file, which is not read");
    if (/<|&#(0*60|x0*3c);/i.test(value)) throw refusal("unsupported", "holds markup");
    if (trail.includes(name)) throw refusal("invalid", "refers to itself");
    if (trail.length > MAX_DEPTH) throw tooDeep();
    const inner = [...trail, name];
    const text = value.replace(/&([^&;]*);/g, (_, other: string) => expand(other, inner));
    expanded.set(name, text);
    return text;
  };
  return (reference) => {
    const name = reference.slice(1, -1);
    return declared.has(name) ? expand(name, []) : undefined;
  };
}
