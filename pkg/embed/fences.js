import { TAG } from "./element.js";
import { textOf } from "./text.js";
const FENCED = [
  ".language-truecurve",
  ".lang-truecurve",
  ".highlight-truecurve",
  ":is(pre, div).truecurve",
  "pre > code.truecurve",
  ":is(pre, code):is([data-lang=truecurve], [data-language=truecurve], [lang=truecurve])"
].join();
const FOLLOWER = `${TAG}[data-fence]`;
const HYDRATED = "data-has-hydrated";
const lastRead = /* @__PURE__ */ new WeakMap();
function renderBlocks(root = document) {
  scan(root, false);
}
function watchBlocks(root = document) {
  const update = (isLate) => {
    if (document.documentElement.getAttribute(HYDRATED) !== "false") scan(root, isLate);
  };
  const watcher = new MutationObserver((changes2) => {
    if (changes2.some(({ target }) => !target.parentElement?.closest(TAG))) update(true);
  });
  update(false);
  const changes = { childList: true, characterData: true, subtree: true };
  watcher.observe(root, { ...changes, attributeFilter: [HYDRATED] });
  return () => watcher.disconnect();
}
function scan(root, isLate) {
  const blocks = /* @__PURE__ */ new Set();
  for (const marked of root.querySelectorAll(FENCED)) {
    if (!root.contains(marked) || marked.isContentEditable) continue;
    if (marked.parentElement?.closest(FENCED)) continue;
    const block = marked.closest("pre") ?? marked;
    if (blocks.has(block)) continue;
    blocks.add(block);
    const follower = block.nextElementSibling?.matches(FOLLOWER) ? block.nextElementSibling : null;
    if (lastRead.get(block) === marked.textContent && (follower || !isHidden(block))) continue;
    lastRead.set(block, marked.textContent);
    const text = codeIn(marked);
    if (text === void 0) {
      console.warn("truecurve: this block is not drawn, as its lines seem numbered:", block);
      blocks.delete(block);
      continue;
    }
    const figure = follower ?? document.createElement(TAG);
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
    if (!blocks.has(figure.previousElementSibling)) figure.remove();
  for (const block of root.querySelectorAll("[data-truecurve-hidden]")) {
    if (blocks.has(block)) continue;
    lastRead.delete(block);
    block.removeAttribute("data-truecurve-hidden");
    block.style.removeProperty("display");
  }
}
const isHidden = (block) => block.hasAttribute("data-truecurve-hidden");
function codeIn(marked) {
  const pre = [...marked.querySelectorAll("pre")].at(-1) ?? marked;
  const numbers = [];
  const noteNumber = ({ textContent, children }, before) => {
    const isFirst = /(^|\n)\s*$/.test(before) && children.length === 0;
    if (isFirst && /^\s*\d+[\s.:|]*$/.test(textContent)) numbers.push(parseInt(textContent));
    return void 0;
  };
  const text = textOf((pre.querySelector("code") ?? pre).childNodes, noteNumber);
  const isNumbered = numbers.length >= text.trim().split("\n").length && numbers.every((number, index) => number === (numbers[1] ? numbers[0] : 1) + index);
  return isNumbered ? void 0 : text.replace(/^truecurve\n/, "");
}
export {
  renderBlocks,
  watchBlocks
};
