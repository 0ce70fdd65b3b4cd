import { textOf } from "./text.js";
const HARMLESS = "br,p,div,span,pre,code,script,sub,i,b,u,var,font,small,big,tt,kbd,samp,nobr,wbr,mark[class],mark[data-md-highlight],mark[data-markjs]";
const TYPESET = ".katex,.MathJax";
const STARS = { em: "*", strong: "**" };
const PROSE = /(^|\n)\s*(#|([xy]?label|title|caption)\s*:).*$/i;
const ADVICE = "use a fenced truecurve block";
const REFLOWING = "meta[name=generator]:is([content^=pandoc],[content^=quarto],[content^=VitePress])";
class StrayTagError extends Error {
}
function typedText(owner, nodes) {
  const text = textOf(nodes, readElement);
  if (owner.querySelector(":scope > :is(pre,code,script)")) return text;
  const isInline = owner.matches(":is(p,li,td,dd) > *");
  const [symbol] = /[–—](?=\S)|±/.exec(text.replace(new RegExp(PROSE, "gim"), "")) ?? [];
  if (symbol && isInline)
    throw new Error(`Markdown may have made "${symbol}" of two signs; ${ADVICE}`);
  const mayBeReflowed = /^ \S|\S $/.test(text) || isInline && text.includes("\n");
  if (mayBeReflowed && document.querySelector(REFLOWING))
    throw new Error(`this site's generator joins and breaks lines; ${ADVICE}`);
  return text;
}
const readElement = (element, before) => {
  const tag = element.localName;
  const isStray = [...element.attributes].some(
    ({ name, value }) => value === "" && !/^(data-|_ng|class$|style$)/.test(name)
  );
  if (isStray || /[^a-z\d-]/.test(tag) || element instanceof HTMLUnknownElement) {
    throw new StrayTagError(`"<${tag.split("</")[0]}" is read as a tag; write < as &lt;`);
  }
  if (tag === "pre" || tag === "code") return textOf([element]);
  if (PROSE.test(before) || element.matches(HARMLESS) && !element.matches(TYPESET)) return;
  const inner = textOf(element.childNodes, readElement, `${before}*`);
  const after = element.nextSibling?.textContent ?? "";
  const stars = STARS[tag];
  if (tag === "sup" && !mayBeTwoPowers(inner, after)) return `^(${inner})`;
  if (stars) {
    if (/(^|[\n=+\-−(,;/<>:])\s*$/.test(before)) return inner;
    if (/^\p{L}$/u.test(inner) && /^(\s|$)/.test(after)) return inner;
    if (/[\p{L}\d)*.]\s*$/u.test(before) && /^\s*[\p{L}\d(*\\]/u.test(after))
      return stars + inner + stars;
  }
  throw new Error(`"${inner}" is inside <${tag}>, which may stand for other symbols; ${ADVICE}`);
};
function mayBeTwoPowers(exponent, after) {
  if (/^\.?\d/.test(after)) return true;
  if (/^[-−]?([\d.]+|\p{L})$/u.test(exponent)) return false;
  return /^[\p{L}({\\]/u.test(after) || /^-\S/.test(after) && /.[-+*/=,]/.test(exponent);
}
export {
  StrayTagError,
  typedText
};
