const words = (text) => text.split(/\s+/);
const INHERITED = words(`fill fill-rule fill-opacity stroke stroke-width stroke-opacity visibility
  marker marker-start marker-mid marker-end`);
const ATTRIBUTES = INHERITED.concat(
  words(`display opacity overflow clip-path mask filter transform transform-origin
    d x y width height cx cy r rx ry`)
);
const PROPERTIES = new Set(
  ATTRIBUTES.concat(words("transform-box translate rotate scale animation animation-name"))
);
const TOKEN = /\/\*.*?(?:\*\/|$)|"[^"]*"?|'[^']*'?|[^"'/{};()]+|./gs;
const SELECTOR_PART = /(\s*>\s*|\s+)|([#.]?)((?:[-\w\u0080-\uffff]|\\[^\da-f])+)|\[([-\w]+)(?:=["']?([^"'\]]*)["']?)?\]|\*|:root/giy;
class Cascade {
  /** By a name, "#id" or ".class" that their subjects must have, or else under "". */
  #rules = /* @__PURE__ */ new Map();
  #specified = /* @__PURE__ */ new Map();
  #log;
  #count = 0;
  constructor(elements, log) {
    this.#log = log;
    for (const element of elements) if (element.name === "style") this.#addSheet(element);
  }
  /** `outer` are those of its parent, or of the `use` that copies it. */
  propertiesOf(element, outer) {
    const properties = {};
    for (const name of INHERITED) properties[name] = outer[name];
    for (const [name, value] of Object.entries(this.#specifiedFor(element))) {
      const keyword = value.length < 8 && value.toLowerCase();
      if (keyword === "unset" || keyword === "revert") continue;
      properties[name] = keyword === "inherit" ? outer[name] : keyword === "initial" ? "" : value;
    }
    return properties;
  }
  #specifiedFor(element) {
    if (this.#specified.has(element)) return this.#specified.get(element);
    const { attributes, name } = element;
    const keys = /* @__PURE__ */ new Set([
      "",
      name,
      `#${attributes.id}`,
      ...classesOf(element).map((c) => `.${c}`)
    ]);
    const declarations = [...keys].flatMap((key) => this.#rules.get(key) ?? []).filter(({ subject }) => this.#matches(subject, element)).sort((a, b) => a.specificity - b.specificity || a.order - b.order).flatMap((rule) => (this.#log.spend(rule.declarations.length), rule.declarations)).concat(readDeclarations(attributes.style ?? ""));
    const specified = {};
    for (const name2 of ATTRIBUTES) if (attributes[name2]) specified[name2] = attributes[name2].trim();
    for (const { name: name2, value } of declarations) specified[name2] = value;
    for (const { name: name2, value, isImportant } of declarations)
      if (isImportant) specified[name2] = value;
    this.#specified.set(element, specified);
    return specified;
  }
  #matches({ tests, outer, isChild }, element) {
    this.#log.spend(1 + tests.length * (1 + (element.attributes.class?.length ?? 0) / 8));
    if (!tests.every((test) => test(element))) return false;
    for (let above = element.parent; outer && above; above = isChild ? void 0 : above.parent)
      if (this.#matches(outer, above)) return true;
    return !outer;
  }
  #addSheet({ text, attributes: { media = "all" }, start }) {
    const skip = (message) => this.#log.skip("style", message, start);
    const isPlain = (medium) => /^(all|screen|)$/i.test(medium.trim());
    if (!isPlain(media)) return skip("a style sheet for certain media is not applied");
    for (const { head, body = "" } of statementsOf(text.replace(/<!--|-->/g, ""))) {
      if (/^@import/i.test(head))
        this.#log.skip("reference", "a style sheet in another file is not fetched", start);
      else if (/^@(media|supports|layer|container|scope)/i.test(head) || /&|{/.test(body))
        skip("a conditional, animated or nested rule of a style sheet is not applied");
      if (head.startsWith("@")) continue;
      const declarations = readDeclarations(body);
      for (const selector of declarations.length > 0 ? head.split(",") : []) {
        const isRead = !head.includes("(") && this.#addRule(selector.trim(), declarations);
        if (!isRead) skip("a rule with a pseudo-class or another such selector is not applied");
      }
    }
  }
  #addRule(selector, declarations) {
    let [subject, key, specificity, length] = [
      { tests: [] },
      "",
      0,
      0
    ];
    for (const [part, combinator, sigil, escaped, attribute, value] of selector.matchAll(
      SELECTOR_PART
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
          return attribute in attributes && (value ?? attributes[attribute]) === attributes[attribute];
        if (!word) return !parent;
        return sigil === "." ? classesOf(element).includes(word) : word === (sigil ? attributes.id : name);
      });
    }
    if (length === 0 || length < selector.length) return false;
    if (!this.#rules.has(key)) this.#rules.set(key, []);
    this.#rules.get(key).push({ subject, specificity, order: this.#count++, declarations });
    return true;
  }
}
function classesOf({ attributes }) {
  return attributes.class ? words(attributes.class) : [];
}
function readDeclarations(text) {
  return statementsOf(text).flatMap(({ head, body }) => {
    const [, property = "", rest] = /^([-\w]+)\s*:(.*)/s.exec(head) ?? [];
    const name = property.toLowerCase();
    if (body !== void 0 || !PROPERTIES.has(name)) return [];
    const value = rest.replace(/!\s*important$/i, "");
    return value.trim() ? { name, value: value.trim(), isImportant: value !== rest } : [];
  });
}
function statementsOf(text) {
  const statements = [];
  let [head, body, depth] = ["", void 0, 0];
  const end = () => {
    if (head.trim()) statements.push({ head: head.trim(), body });
    [head, body] = ["", void 0];
  };
  for (const [token] of text.matchAll(TOKEN)) {
    if (token.startsWith("/*")) continue;
    if (token === "}" || token === ")") depth = Math.max(0, depth - 1);
    if (depth === 0 && (token === ";" || token === "}")) end();
    else if (depth === 0 && token === "{") body = "";
    else if (body === void 0) head += token;
    else body += token;
    if (token === "{" || token === "(") depth++;
  }
  end();
  return statements;
}
export {
  Cascade
};
