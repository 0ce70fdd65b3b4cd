import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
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

const QUIET = { onWarning() {} };
const toHtml = (options) => remark().use(forRemark, options).use(remarkRehype).use(rehypeStringify);
const renderers = {
  "markdown-it": (options) => markdownIt().use(forMarkdownIt, options).render(NOTE),
  "remark to HTML": (options) => String(toHtml(options).processSync(NOTE)),
  "remark to Markdown": (options) => String(remark().use(forRemark, options).processSync(NOTE)),
};

for (const [name, render] of Object.entries(renderers)) {
  test(`${name} draws good blocks, reports bad ones and leaves other code alone`, () => {
    const output = render({ ...QUIET, theme: "dark" });
    assert.match(output, /<figure class="truecurve-figure"><svg[^>]+viewBox="0 0 300 300"/);
    assert.match(output, /#15181d.*stroke-width="2".*truecurve-isolated.*<\/svg><\/figure>/);
    assert.equal(output.match(/class="truecurve-error"/g).length, 2);
    assert.match(output, /let kept;/);
    assert.doesNotMatch(output, /<img/);
    assert.throws(() => render({ throwOnError: true }), { code: "invalid" });
  });
}

const BAD = `# Notes\n\n${fence("truecurve", "xy = 1\n# A comment.\ny = (x + 1))")}`;

test("a bad block is a warning, with its file, line and excerpt", () => {
  const warnings = [];
  const options = { onWarning: (warning) => warnings.push(warning) };
  const markdown = markdownIt().use(forMarkdownIt, options);
  assert.match(markdown.render(BAD, { path: "a.md" }), /<samp.*y = \(x \+ 1\)\)/);
  const { messages } = toHtml(options).processSync({ path: "a.md", value: BAD });
  markdown.render(fence("truecurve", "x\nsize: big"));
  assert.match(warnings[0], /^a\.md:6: truecurve: .*\n {2}y = \(x \+ 1\)\)\n {13}\^$/);
  assert.equal(warnings[1], warnings[0]);
  assert.match(warnings[2], /^line 3: .*\n {2}size: big$/);
  assert.deepEqual([messages.length, messages[0].line], [1, 6]);
  assert.throws(() => toHtml({ throwOnError: true }).processSync(BAD), /line 6: /);
});

test("the remark plug-in works on HTML too, so it can follow a sanitiser", () => {
  const late = remark().use(remarkRehype).use(forRemark, QUIET).use(rehypeStringify);
  const figures = (processor) => String(processor.processSync(NOTE)).match(/<figure.*<\/figure>/g);
  assert.deepEqual(figures(late), figures(toHtml(QUIET)));
  assert.equal(figures(late).length, 1);
});

test("a live figure carries its block, which stays text", () => {
  const block = `${ACNODAL}\nlabel: ${HOSTILE}`;
  const options = { live: true, parameters: { a: 1n } };
  const { data } = remark()
    .use(forRemark, options)
    .runSync(remark().parse(fence("truecurve", block))).children[0];
  assert.equal(data.hProperties["data-block"], block);
  assert.equal(data.hProperties["data-defaults"], '{"parameters":{"a":"1"}}');
  const html = markdownIt().use(forMarkdownIt, options).render(fence("truecurve", block));
  assert.doesNotMatch(html, /<img|\{\{|<script/);
});

test("the plug-ins load with require, and no entry awaits at its top level", async () => {
  const require = createRequire(import.meta.url);
  const note = fence("truecurve", ACNODAL);
  const required = markdownIt().use(require("truecurve/markdown-it"));
  assert.equal(required.render(note), markdownIt().use(forMarkdownIt).render(note));
  assert.match(String(remark().use(require("truecurve/remark").default).processSync(note)), /<svg/);
  // This format has no top-level await, so esbuild refuses one.
  const entryPoints = ["", "/markdown-it", "/remark", "/element", "/lazy"].map((entry) =>
    fileURLToPath(import.meta.resolve(`truecurve${entry}`)),
  );
  await build({ entryPoints, bundle: true, format: "cjs", write: false, outdir: "unused" });
});
