// Fenced code blocks, as site generators leave them in a page.
import { TAG } from "./element.js";
import { type Reader, textOf } from "./text.js";

/** The language is marked on the code, on the pre, or on a wrapper. */
const FENCED = [
  ".language-truecurve",
  ".lang-truecurve",
  ".highlight-truecurve",
  ":is(pre, div).truecurve",
  "pre > code.truecurve",
  ":is(pre, code):is([data-lang=truecurve], [data-language=truecurve], [lang=truecurve])",
].join();

/** A figure that stands after its hidden block. */
const FOLLOWER = `${TAG}[data-fence]`;
/** Docusaurus sets this to "false" until React has taken the page over. */
const HYDRATED = "data-has-hydrated";

/** What each block that is still in the page held, when it was last read. */
const lastRead = new WeakMap<Element, string | null>();

/** Replaces each fenced `truecurve` code block under `root` with a figure. */
export function renderBlocks(root: ParentNode = document): void {
  scan(root, false);
}

/**
 * As `renderBlocks`, and then follows the blocks that arrive, change or go, until the function that
 * it gives is called.
 */
export function watchBlocks(root: ParentNode = document): () => void {
  const update = (isLate: boolean) => {
    if (document.documentElement.getAttribute(HYDRATED) !== "false") scan(root, isLate);
  };
  const watcher = new MutationObserver((changes) => {
    if (changes.some(({ target }) => !target.parentElement?.closest(TAG))) update(true);
  });
  update(false);
  const changes = { childList: true, characterData: true, subtree: true };
  watcher.observe(root, { ...changes, attributeFilter: [HYDRATED] });
  return () => watcher.disconnect();
}

/** A block that a script made is hidden rather than removed, since that script may need it again. */
function scan(root: ParentNode, isLate: boolean): void {
  const blocks = new Set<Element>();
  for (const marked of root.querySelectorAll<HTMLElement>(FENCED)) {
    if (!root.contains(marked) || marked.isContentEditable) continue;
    if (marked.parentElement?.closest(FENCED)) continue;
    const block = marked.closest<HTMLElement>("pre") ?? marked;
    if (blocks.has(block)) continue;
    blocks.add(block);
    const follower = block.nextElementSibling?.matches(FOLLOWER) ? block.nextElementSibling : null;
    if (lastRead.get(block) === marked.textContent && (follower || !isHidden(block))) continue;
    lastRead.set(block, marked.textContent);
    const text = codeIn(marked);
    if (text === undefined) {
      console.warn("truecurve: this block is not drawn, as its lines seem numbered:", block);
      blocks.delete(block);
      continue;
    }
    const figure = follower ?? document.createElement(TAG);
    // Scripts that typeset mathematics pass over code.
    figure.replaceChildren(Object.assign(document.createElement("code"), { textContent: text }));
    if (follower) continue;
    if (isLate || Object.keys(block).some((key) => key.startsWith("__react"))) {
      figure.setAttribute("data-fence", "");
      block.setAttribute("data-truecurve-hidden", "");
      block.style.setProperty("display", "none", "important");
      block.after(figure);
    } else {
      lastRead.delete(block);
      block.replaceWith(figure);
    }
  }
  for (const figure of root.querySelectorAll(FOLLOWER))
    if (!blocks.has(figure.previousElementSibling!)) figure.remove();
  for (const block of root.querySelectorAll<HTMLElement>("[data-truecurve-hidden]")) {
    if (blocks.has(block)) continue;
    lastRead.delete(block);
    block.removeAttribute("data-truecurve-hidden");
    block.style.removeProperty("display");
  }
}

const isHidden = (block: Element) => block.hasAttribute("data-truecurve-hidden");

/** Nothing if its lines begin with consecutive numbers in elements, which may be decoration. */
function codeIn(marked: Element): string | undefined {
  // Where line numbers have a column of their own, it comes first.
  const pre = [...marked.querySelectorAll("pre")].at(-1) ?? marked;
  const numbers: number[] = [];
  const noteNumber: Reader = ({ textContent, children }, before) => {
    const isFirst = /(^|\n)\s*$/.test(before) && children.length === 0;
    if (isFirst && /^\s*\d+[\s.:|]*$/.test(textContent)) numbers.push(parseInt(textContent));
    return undefined;
  };
  const text = textOf((pre.querySelector("code") ?? pre).childNodes, noteNumber);
  const isNumbered =
    numbers.length >= text.trim().split("\n").length &&
    numbers.every((number, index) => number === (numbers[1] ? numbers[0] : 1) + index);
  // nbconvert writes the name of a language that it does not know on the first line.
  return isNumbered ? undefined : text.replace(/^truecurve\n/, "");
}
