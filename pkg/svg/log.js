import { TruecurveError } from "../error.js";
const MAX_DEPTH = 256;
const MAX_WORK = 3e7;
class Log {
  constructor(text) {
    this.text = text;
  }
  text;
  #skipped = /* @__PURE__ */ new Map();
  #work = 0;
  get skipped() {
    return [...this.#skipped.values()];
  }
  /** The message must hold none of the file's text, so that there are few different ones. */
  skip(kind, message, position) {
    const known = this.#skipped.get(message);
    if (known) known.count++;
    else this.#skipped.set(message, { kind, message, count: 1, line: this.lineAt(position) });
  }
  spend(work) {
    if ((this.#work += work) > MAX_WORK)
      throw new TruecurveError("limit", "the styles and transforms of the file take too much work");
  }
  lineAt(position) {
    return this.text.slice(0, position).split(/\r\n|[\r\n]/).length;
  }
}
function tooDeep() {
  return new TruecurveError("limit", `the nesting is deeper than the limit of ${MAX_DEPTH}`);
}
function describeSkipped({ message, count, line }) {
  return `line ${line}${count > 1 ? ` and ${count - 1} more` : ""}: ${message}`;
}
export {
  Log,
  MAX_DEPTH,
  describeSkipped,
  tooDeep
};
