// The cascade, for the properties that decide where a shape is and whether it is drawn.
import type { Log } from "./log.js";
import type { SvgElement } from "./tree.js";

/** Values by property. One that is absent has its initial value. */
export type Properties = Record<string, string | undefined>;

const words = (text: string) => text.split(/\s+/);
const INHERITED = words(`fill fill-rule fill-opacity stroke stroke-width stroke-opacity visibility
  marker marker-start marker-mid marker-end`);
const ATTRIBUTES = INHERITED.concat(
  words(`display opacity overflow clip-path mask filter transform transform-origin
    d x y width height cx cy r rx ry`),
);
const PROPERTIES = new Set(
  ATTRIBUTES.concat(words("transform-box translate rotate scale animation animation-name")),
);

/** A comment, a string, or any other run of text up to a character that gives structure. */
const TOKEN = /\/\*.*?(?:\*\/|$)|"[^"]*"?|'[^']*'?|[^"'/{};()]+|./gs;
/** A combinator, or a simple selector: by type, id, class or attribute, or :root. */
const SELECTOR_PART =
  /(\s*>\s*|\s+)|([#.]?)((?:[-\w\u0080-\uffff]|\\[^\da-f])+)|\[([-\w]+)(?:=["']?([^"'\]]*)["']?)?\]|\*|:root/giy;

interface Declaration {
  name: string;
  value: string;
  isImportant: boolean;
}

/** Conditions on one element, and how the element before it in the selector is related. */
interface Compound {
  tests: ((element: SvgElement) => boolean)[];
  outer?: Compound;
  isChild?: boolean;
}

interface Rule {
  subject: Compound;
  specificity: number;
  order: number;
  declarations: Declaration[];
}

export class Cascade {
  /** By a name, "#id" or ".class" that their subjects must have, or else under "". */
  readonly #rules = new Map<string, Rule[]>();
  readonly #specified = new Map<SvgElement, Properties>();
  readonly #log: Log;
  #count = 0;

  constructor(elements: SvgElement[], log: Log) {
    this.#log = log;
    for (const element of elements) if (element.name === "style") this.#addSheet(element);
  }

  /** `outer` are those of its parent, or of the `use` that copies it. */
  propertiesOf(element: SvgElement, outer: Properties): Properties {
    const properties: Properties = {};
    for (const name of INHERITED) properties[name] = outer[name];
    for (const [name, value] of Object.entries(this.#specifiedFor(element))) {
      const keyword = value!.length < 8 && value!.toLowerCase();
      if (keyword === "unset" || keyword === "revert") continue;
      properties[name] = keyword === "inherit" ? outer[name] : keyword === "initial" ? "" : value;
    }
    return properties;
  }

  #specifiedFor(element: SvgElement): Properties {
    if (this.#specified.has(element)) return this.#specified.get(element)!;
    const { attributes, name } = element;
    const keys = new Set([
      "",
      name,
      `#${attributes.id}`,
      ...classesOf(element).map((c) => `.${c}`),
    ]);
    const declarations = [...keys]
      .flatMap((key) => this.#rules.get(key) ?? [])
      .filter(({ subject }) => this.#matches(subject, element))
      .sort((a, b) => a.specificity - b.specificity || a.order - b.order)
      .flatMap((rule) => (this.#log.spend(rule.declarations.length), rule.declarations))
      .concat(readDeclarations(attributes.style ?? ""));
    const specified: Properties = {};
    for (const name of ATTRIBUTES) if (attributes[name]) specified[name] = attributes[name].trim();
    for (const { name, value } of declarations) specified[name] = value;
    for (const { name, value, isImportant } of declarations)
      if (isImportant) specified[name] = value;
    this.#specified.set(element, specified);
    return specified;
  }

  #matches({ tests, outer, isChild }: Compound, element: SvgElement): boolean {
    this.#log.spend(1 + tests.length * (1 + (element.attributes.class?.length ?? 0) / 8));
    if (!tests.every((test) => test(element))) return false;
    for (let above = element.parent; outer && above; above = isChild ? undefined : above.parent)
      if (this.#matches(outer, above)) return true;
    return !outer;
  }

  #addSheet({ text, attributes: { media = "all" }, start }: SvgElement): void {
    const skip = (message: string) => this.#log.skip("style", message, start);
    const isPlain = (medium: string) => /^(all|screen|)$/i.test(medium.trim());
    if (!isPlain(media)) return skip("a style sheet for certain media is not applied");
    for (const { head, body = "" } of statementsOf(text.replace(/<!--|-->/g, ""))) {
      if (/^@import/i.test(head))
        this.#log.skip("reference", "a style sheet in another file is not fetched", start);
      else if (/^@(media|supports|layer|container|scope)/i.test(head) || /&|{/.test(body))
        skip("a conditional, animated or nested rule of a style sheet is not applied");
      if (head.startsWith("@")) continue;
      const declarations = readDeclarations(body);
      for (const selector of declarations.length > 0 ? head.split(",") : []) {
        // Commas inside brackets do not part selectors.
        const isRead = !head.includes("(") && this.#addRule(selector.trim(), declarations);
        if (!isRead) skip("a rule with a pseudo-class or another such selector is not applied");
      }
    }
  }

  #addRule(selector: string, declarations: Declaration[]): boolean {
    let [subject, key, specificity, length]: [Compound, string, number, number] = [
      { tests: [] },
      "",
      0,
      0,
    ];
    for (const [part, combinator, sigil, escaped, attribute, value] of selector.matchAll(
      SELECTOR_PART,
    )) {
      length += part.length;
      if (combinator)
        [subject, key] = [{ tests: [], outer: subject, isChild: part.includes(">") }, ""];
      if (combinator || part === "*") continue;
      const word = escaped?.replace(/\\(.)/g, "$1");
      if (word) key = sigil + word;
      specificity += sigil === "#" ? 1e6 : sigil === "" ? 1 : 1e3;
      subject.tests.push((element) => {
        const { attributes, name, parent } = element;
        if (attribute)
          return (
            attribute in attributes && (value ?? attributes[attribute]) === attributes[attribute]
          );
        if (!word) return !parent;
        return sigil === "."
          ? classesOf(element).includes(word)
          : word === (sigil ? attributes.id : name);
      });
    }
    if (length === 0 || length < selector.length) return false;
    if (!this.#rules.has(key)) this.#rules.set(key, []);
    this.#rules.get(key)!.push({ subject, specificity, order: this.#count++, declarations });
    return true;
  }
}

function classesOf({ attributes }: SvgElement): string[] {
  return attributes.class ? words(attributes.class) : [];
}

function readDeclarations(text: string): Declaration[] {
  return statementsOf(text).flatMap(({ head, body }) => {
    const [, property = "", rest] = /^([-\w]+)\s*:(.*)/s.exec(head) ?? [];
    const name = property.toLowerCase();
    if (body !== undefined || !PROPERTIES.has(name)) return [];
    const value = rest.replace(/!\s*important$/i, "");
    return value.trim() ? { name, value: value.trim(), isImportant: value !== rest } : [];
  });
}

/** The parts of CSS text that end with a semicolon or with a body in braces, without comments. */
function statementsOf(text: string): { head: string; body?: string }[] {
  const statements: { head: string; body?: string }[] = [];
  let [head, body, depth] = ["", undefined as string | undefined, 0];
  const end = () => {
    if (head.trim()) statements.push({ head: head.trim(), body });
    [head, body] = ["", undefined];
  };
  for (const [token] of text.matchAll(TOKEN)) {
    if (token.startsWith("/*")) continue;
    if (token === "}" || token === ")") depth = Math.max(0, depth - 1);
    if (depth === 0 && (token === ";" || token === "}")) end();
    else if (depth === 0 && token === "{") body = "";
    else if (body === undefined) head += token;
    else body += token;
    if (token === "{" || token === "(") depth++;
  }
  end();
  return statements;
}
