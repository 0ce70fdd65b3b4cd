// The text of a <true-curve> that has been through an HTML parser, and perhaps through Markdown.
// What they made of its symbols is undone where it has one reading, and refused where it has two.
import { type Reader, textOf } from "./text.js";

/** Markdown makes none of these out of the symbols of a formula. A search may add marks. */
const HARMLESS =
  "br,p,div,span,pre,code,script,sub,i,b,u,var,font,small,big,tt,kbd,samp,nobr,wbr,mark[class],mark[data-md-highlight],mark[data-markjs]";
const TYPESET = ".katex,.MathJax";
const STARS: Record<string, string | undefined> = { em: "*", strong: "**" };
/** The start of a line that holds no mathematics. */
const PROSE = /(^|\n)\s*(#|([xy]?label|title|caption)\s*:).*$/i;
const ADVICE = "use a fenced truecurve block";
const REFLOWING =
  "meta[name=generator]:is([content^=pandoc],[content^=quarto],[content^=VitePress])";

/** An unescaped "<" has made a tag, which may hold the rest of the page. */
export class StrayTagError extends Error {}

/** Throws where the text cannot be known. */
export function typedText(owner: Element, nodes: Node[]): string {
  const text = textOf(nodes, readElement);
  if (owner.querySelector(":scope > :is(pre,code,script)")) return text;
  const isInline = owner.matches(":is(p,li,td,dd) > *");
  const [symbol] = /[–—](?=\S)|±/.exec(text.replace(new RegExp(PROSE, "gim"), "")) ?? [];
  if (symbol && isInline)
    throw new Error(`Markdown may have made "${symbol}" of two signs; ${ADVICE}`);
  // A space at an end is what is left of a line break. pandoc also breaks lines of its own.
  const mayBeReflowed = /^ \S|\S $/.test(text) || (isInline && text.includes("\n"));
  if (mayBeReflowed && document.querySelector(REFLOWING))
    throw new Error(`this site's generator joins and breaks lines; ${ADVICE}`);
  return text;
}

const readElement: Reader = (element, before) => {
  const tag = element.localName;
  // In "x<b + 1", what follows the letter is taken for attributes, and they have no values.
  const isStray = [...element.attributes].some(
    ({ name, value }) => value === "" && !/^(data-|_ng|class$|style$)/.test(name),
  );
  if (isStray || /[^a-z\d-]/.test(tag) || element instanceof HTMLUnknownElement) {
    throw new StrayTagError(`"<${tag.split("</")[0]}" is read as a tag; write < as &lt;`);
  }
  if (tag === "pre" || tag === "code") return textOf([element]);
  if (PROSE.test(before) || (element.matches(HARMLESS) && !element.matches(TYPESET))) return;
  const inner = textOf(element.childNodes, readElement, `${before}*`);
  const after = element.nextSibling?.textContent ?? "";
  const stars = STARS[tag];
  if (tag === "sup" && !mayBeTwoPowers(inner, after)) return `^(${inner})`;
  if (stars) {
    // No product begins after a sign, and none ends before a space.
    if (/(^|[\n=+\-−(,;/<>:])\s*$/.test(before)) return inner;
    if (/^\p{L}$/u.test(inner) && /^(\s|$)/.test(after)) return inner;
    // Only stars give emphasis within a word, and underscores make no sense between brackets.
    if (/[\p{L}\d)*.]\s*$/u.test(before) && /^\s*[\p{L}\d(*\\]/u.test(after))
      return stars + inner + stars;
  }
  throw new Error(`"${inner}" is inside <${tag}>, which may stand for other symbols; ${ADVICE}`);
};

/** Some dialects of Markdown turn x^2+y^2 into x<sup>2+y</sup>2. */
function mayBeTwoPowers(exponent: string, after: string): boolean {
  if (/^\.?\d/.test(after)) return true;
  if (/^[-−]?([\d.]+|\p{L})$/u.test(exponent)) return false;
  return /^[\p{L}({\\]/u.test(after) || (/^-\S/.test(after) && /.[-+*/=,]/.test(exponent));
}
