import { TruecurveError, messageOf } from "../error.js";
import { parseXml } from "../generated/parse-xml.js";
import { MAX_DEPTH, tooDeep } from "./log.js";
const SVG = "http://www.w3.org/2000/svg";
const XLINK = "http://www.w3.org/1999/xlink";
const MAX_EXPANSION = 1e7;
const PREDEFINED = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }));
function readElements(log) {
  const elements = [];
  const add = (node, outer, depth, parent) => {
    if (depth > MAX_DEPTH) throw tooDeep();
    const { attributes, start } = node;
    const declares = Object.keys(attributes).some((key) => key.startsWith("xmlns"));
    const scope = declares ? Object.assign(Object.create(outer), attributes) : outer;
    const [name, prefix] = node.name.split(":").reverse();
    if (scope[prefix ? `xmlns:${prefix}` : "xmlns"] !== SVG) return;
    for (const key of Object.keys(attributes).filter((key2) => key2.endsWith(":href")))
      if (scope[`xmlns:${key.slice(0, -5)}`] === XLINK) attributes.href ??= attributes[key];
    const element = { name, attributes, parent, children: [], text: "", start };
    elements.push(element);
    parent?.children.push(element);
    for (const child of node.children) {
      if (child.type === "element") add(child, scope, depth + 1, element);
      else if (child.type === "text") element.text += child.text;
    }
  };
  add(parseRoot(log), { xmlns: SVG, "xmlns:xlink": XLINK }, 0);
  if (elements[0]?.name !== "svg")
    throw new TruecurveError("invalid", "this is not an SVG file: its root element is not <svg>");
  return elements;
}
function parseRoot(log) {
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
    return children.find((node) => node.type === "element");
  } catch (cause) {
    if (cause instanceof TruecurveError) throw cause;
    const { line, pos } = cause;
    if (pos === void 0) throw tooDeep();
    const message = `this is not well-formed XML: ${messageOf(cause).split("\n")[0]}`;
    const position = [...text].slice(0, pos).join("").length;
    throw new TruecurveError("syntax", message, { position, line, cause });
  }
}
function entitiesOf(subset) {
  const declared = /* @__PURE__ */ new Map();
  const declarations = /<!--.*?(?:-->|$)|<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)')?/gs;
  for (const [, name, double, single] of subset.matchAll(declarations))
    if (name && !declared.has(name)) declared.set(name, double ?? single);
  let room = MAX_EXPANSION;
  const expanded = new Map(PREDEFINED);
  const expand = (name, trail) => {
    const text = expanded.get(name) ?? define(name, trail);
    if ((room -= text.length) < 0)
      throw new TruecurveError("limit", `entities add more than ${MAX_EXPANSION} characters`);
    return text;
  };
  const define = (name, trail) => {
    const character = /^#(?:\d+|x[\da-f]+)$/i.test(name) && Number(`0${name.slice(1)}`);
    if (character && character < 1114112) return String.fromCodePoint(character);
    const value = declared.get(name);
    const refusal = (code, fault) => new TruecurveError(code, `the entity &${name}; ${fault}`);
    if (!declared.has(name)) throw refusal("invalid", "is not declared");
    if (value === void 0) throw refusal("unsupported", "is in another file, which is not read");
    if (/<|&#(0*60|x0*3c);/i.test(value)) throw refusal("unsupported", "holds markup");
    if (trail.includes(name)) throw refusal("invalid", "refers to itself");
    if (trail.length > MAX_DEPTH) throw tooDeep();
    const inner = [...trail, name];
    const text = value.replace(/&([^&;]*);/g, (_, other) => expand(other, inner));
    expanded.set(name, text);
    return text;
  };
  return (reference) => {
    const name = reference.slice(1, -1);
    return declared.has(name) ? expand(name, []) : void 0;
  };
}
export {
  readElements
};
