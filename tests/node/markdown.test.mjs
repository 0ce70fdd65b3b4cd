import assert from "node:assert/strict";
import { test } from "node:test";
import markdownIt from "markdown-it";
import rehypeStringify from "rehype-stringify";
import { remark } from "remark";
import remarkRehype from "remark-rehype";
import forMarkdownIt from "truecurve/markdown-it";
import forRemark from "truecurve/remark";
import { ACNODAL, HOSTILE } from "../samples.mjs";

const fence = (language, text) => `\`\`\`${language}\n${text}\n\`\`\`\n\n`;
const NOTE = [
  fence("truecurve", `${ACNODAL}\nlabel: ${HOSTILE}\nsize: 300`).replace(/^/gm, "> ") + "\n\n",
  fence("truecurve", `x\nwindow: <img/src=x>..1`),
  fence("truecurve", HOSTILE),
  fence("js", "let kept;"),
].join("");

const toHtml = (options) => remark().use(forRemark, options).use(remarkRehype).use(rehypeStringify);
const renderers = {
  "markdown-it": (options) => markdownIt().use(forMarkdownIt, options).render(NOTE),
  "remark to HTML": (options) => String(toHtml(options).processSync(NOTE)),
  "remark to Markdown": (options) => String(remark().use(forRemark, options).processSync(NOTE)),
};

for (const [name, render] of Object.entries(renderers)) {
  test(`${name} draws good blocks, reports bad ones and leaves other code alone`, () => {
    const output = render({ theme: "dark" });
    assert.match(output, /<figure class="truecurve-figure"><svg[^>]+viewBox="0 0 300 300"/);
    assert.match(output, /#15181d.*stroke-width="2".*truecurve-isolated.*<\/svg><\/figure>/);
    assert.equal(output.match(/class="truecurve-error"/g).length, 2);
    assert.match(output, /let kept;/);
    assert.doesNotMatch(output, /<img/);
    assert.throws(() => render({ throwOnError: true }), { code: "invalid" });
  });
}
