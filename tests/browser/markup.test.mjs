// What hosts do to the text of a figure, and when they put it in the page.
import assert from "node:assert/strict";
import { test } from "node:test";
import markdownIt from "markdown-it";
import { seeded } from "../../benches/random.mjs";
import { ACNODAL, CIRCLE } from "../samples.mjs";
import { launch, open } from "./harness.mjs";
import { SCRIPT, siteWith } from "./site.mjs";

const { url } = await siteWith(`${SCRIPT}<body>`);
const page = await open(await launch(), url);

/** What the first figure of this HTML has read, as its title gives it, or else its error. */
async function reading(html) {
  await page.evaluate((html) => (document.body.innerHTML = html), html);
  const result = await page.waitForSelector("[data-state=drawn] title, [role=alert]");
  return result.evaluate((node) => node.textContent);
}
const inline = (html) => reading(`<p><true-curve size="60">${html}</true-curve></p>`);

test("emphasis is turned back into stars, and markup that an author wrote keeps its meaning", async () => {
  for (const [html, text] of [
    ["y = x^2<em>3 - 2</em>x", "y = x^2*3 - 2*x"],
    ["x<strong>2 + y</strong>2 = 1", "x**2 + y**2 = 1"],
    ["y = (x+1)<em>(x-1)</em>(x+2)", "y = (x+1)*(x-1)*(x+2)"],
    ["<em>y</em> = 2<em>x</em> + <i>x</i><sup>2</sup>y", "y = 2x + x^(2)y"],
    ["y = a<sub>1</sub>x<br>parameters: a1 = 2", "y = a₁x"],
    ["<code>y = x<em>x</em>x</code>", "y = xxx"],
    ['<script type="text/plain">y<x</script>', "y<x"],
  ])
    assert.equal(await inline(html), text);
});

test("a formula that went through Markdown is read as it was typed, or refused", async () => {
  const random = seeded("markdown");
  const pick = (list) => list[random.integer(0, list.length - 1)];
  const atoms = ["x", "y", "2", "3", "1.5", "(x + 1)", "(-y)", "sin(x)", "x^2", "a_1", "-x"];
  const signs = ["*", "*", "*", "**", " * ", " + ", "-", "/", " = ", "\n"];
  const formulas = Array.from({ length: 3000 }, () =>
    Array.from({ length: 11 }, (_, index) => pick(index % 2 ? signs : atoms)).join(""),
  );
  const markdown = markdownIt({ html: true, typographer: true });
  const readings = await page.evaluate(
    async (paragraphs) => {
      const { typedText } = await import("./embed/markup.js");
      return paragraphs.map((html) => {
        document.body.innerHTML = html;
        const owner = document.querySelector("span");
        try {
          return typedText(owner, [...owner.childNodes]);
        } catch {
          return null;
        }
      });
    },
    formulas.map((formula) => markdown.render(`<span>${formula}</span>`)),
  );
  const isMisread = (text, index) => text !== null && text !== formulas[index];
  assert.deepEqual(
    formulas.filter((_, index) => isMisread(readings[index], index)),
    [],
  );
  assert.ok(readings.filter((text) => text !== null).length > 2000);
});

test("markup with two readings is refused", async () => {
  for (const html of [
    "x<sup>2+y</sup>2=1",
    "x<sup>(2/3)+y</sup>(2/3)=1",
    "y = 2<em>x</em>-3",
    'y = <a href="x">x+1</a>',
    "x<mark>1\ny</mark>2",
    "y = x–1",
  ])
    assert.match(await inline(html), /^truecurve: .*use a fenced truecurve block/s, html);
  assert.match(
    await reading('<meta name="generator" content="pandoc"><p><true-curve> x-1 -y </true-curve>'),
    /joins and breaks/,
  );
});

test("an unescaped < is named, and the page after it stays visible", async () => {
  for (const text of ["(t, t^2), 0<t<1", "y<b + 1"]) {
    const html = `<true-curve>${text}</true-curve><h1>After</h1>`;
    assert.match(await reading(html), /write < as &lt;/);
    assert.ok(await page.$eval("h1", (heading) => heading.checkVisibility()));
  }
});

test("a highlighter's decoration is not read", async () => {
  const expected = await reading("<true-curve>xy=1\nx=y</true-curve>");
  const numbered = (tag) => `<span ${tag}>1</span>xy=1\n<span ${tag}>2</span>x=y`;
  for (const html of [
    `<div class="highlight-truecurve"><pre>${numbered('class="linenos"')}</pre></div>`,
    `<pre><code class="truecurve">${numbered('style="user-select:none"')}</code></pre>`,
    '<div class="highlight-truecurve"><table><td><pre>1\n2</pre><td><pre>xy=1\nx=y</pre></table></div>',
    '<pre><code class="language-truecurve">truecurve\nxy=1\nx=y</code></pre>',
    '<pre class="truecurve"><span class="line">xy=1</span><span class="line">x=y</span><button>Copy</button></pre>',
  ])
    assert.equal(await reading(html), expected, html);
  const unknown = `<pre class="truecurve">${numbered('class="unknown"')}</pre>`;
  await page.evaluate((html) => (document.body.innerHTML = html), unknown);
  assert.equal(await page.$("true-curve"), null);
});

test("a block that a script owns stays where it is, and its figure follows it", async () => {
  assert.equal(
    await reading(`<pre><code class="language-truecurve">${CIRCLE}</code></pre>`),
    CIRCLE,
  );
  assert.equal(await page.$eval("body > pre", (pre) => pre.checkVisibility()), false);
  await page.$eval("pre code", (code, text) => (code.firstChild.data = text), ACNODAL);
  await page.waitForSelector(".truecurve-isolated");
  await page.$eval("pre", (pre) => document.body.removeChild(pre));
  assert.equal(await page.$("true-curve"), null);
  assert.deepEqual(page.errors, []);
});

test("the element needs nothing that jsdom lacks", async () => {
  await page.evaluateOnNewDocument(() => {
    delete CSSStyleSheet.prototype.replaceSync;
    for (const name of ["IntersectionObserver", "ResizeObserver", "Worker"]) delete window[name];
  });
  await page.reload();
  assert.equal(await reading(`<true-curve>${CIRCLE}</true-curve>`), CIRCLE);
  assert.deepEqual(page.errors, []);
});
