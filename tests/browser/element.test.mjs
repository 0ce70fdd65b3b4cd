import assert from "node:assert/strict";
import { test } from "node:test";
import { ACNODAL, CIRCLE, HEAVY, HOSTILE } from "../samples.mjs";
import { launch, open } from "./harness.mjs";
import { SCRIPT, siteWith } from "./site.mjs";

const browser = await launch();
const pageWith = async (body) => open(browser, (await siteWith(SCRIPT + body)).url);
const asHtml = (text) => text.replace(/[&<>"]/g, (symbol) => `&#${symbol.charCodeAt(0)};`);
const settled = (page) =>
  page.waitForFunction(
    () => !document.querySelector("true-curve:not([data-state=drawn], [data-state=error])"),
  );
const states = (page) => page.$$eval("true-curve", (all) => all.map((one) => one.dataset.state));

/** Waits until the isolated point is drawn at this pixel. */
const dotAt = (page, x, y) => page.waitForSelector(`.truecurve-isolated[cx="${x}"][cy="${y}"]`);

test("mouse, keys, buttons and fingers pan and zoom", async () => {
  const page = await pageWith(`<true-curve window="-2..2" size="400">${ACNODAL}</true-curve>`);
  await dotAt(page, 200, 200);
  const { x, y } = await (await page.$("true-curve svg")).boundingBox();
  await page.mouse.move(x + 100, y + 100);
  await page.mouse.down();
  await page.mouse.move(x + 140, y + 120, { steps: 4 });
  await page.mouse.up();
  await dotAt(page, 240, 220);
  await page.mouse.wheel({ deltaY: -300 });
  await dotAt(page, 340, 320);
  await page.keyboard.press("-");
  await page.keyboard.press("ArrowRight");
  await dotAt(page, 230, 260);
  await page.click('button[aria-label="Reset the view"]');
  await dotAt(page, 200, 200);

  await page.focus("[role=group]");
  const session = await page.createCDPSession();
  const touch = (type, ...columns) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: columns.map((at, id) => ({ id, x: x + at, y: y + 200 })),
    });
  await touch("touchStart", 100, 150);
  await touch("touchMove", 100, 200);
  await touch("touchEnd");
  await dotAt(page, 300, 200);
  assert.deepEqual(page.errors, []);
});

test("it follows its text and attributes, and drops stale work", async () => {
  const page = await pageWith(`<true-curve timeout="600">${HEAVY}</true-curve>`);
  await page.evaluate(() => globalThis.truecurve.sharedEngine());
  await page.$eval(
    "true-curve",
    (element) => (element.innerHTML = "y<sup>2</sup> = x^3 - x^2<br>window: -2..2"),
  );
  await dotAt(page, 180, 180);
  await page.$eval("true-curve", (element) => {
    element.setAttribute("size", "200 x 100");
    element.setAttribute("theme", "dark");
  });
  await dotAt(page, 100, 50);
  assert.ok(await page.$('rect[fill="#15181d"]'));
  await page.$eval("true-curve", (element) => element.after(element.cloneNode(true)));
  await page.waitForFunction(
    () => document.querySelectorAll("[data-state=drawn] svg").length === 2,
  );
});

test("the hull attribute shades the hull", async () => {
  const page = await pageWith(
    '<true-curve hull domain="-1.2..1.2">(t^2 - 1, t^3 - t)</true-curve>',
  );
  await settled(page);
  assert.ok(await page.$(".truecurve-hull"));
});

test("fifty figures share one worker, and wait until they are near", async () => {
  const figures = Array.from(
    { length: 50 },
    (_, k) => `<true-curve>y^2 = x^3 - ${k}x</true-curve>`,
  );
  const page = await pageWith(figures.join(""));
  await page.waitForSelector("[data-state=drawn]");
  assert.equal((await states(page)).at(-1), "waiting");
  for (const element of await page.$$("true-curve")) {
    await element.scrollIntoView();
    await element.waitForSelector("svg");
  }
  assert.deepEqual(await states(page), Array(50).fill("drawn"));
  assert.equal(page.workers().length, 1);
});

test("a bad figure shows its own error, and hostile text stays text", async () => {
  const texts = [
    HOSTILE,
    `x\nwindow: <img/src=x>..1`,
    `${HEAVY}\ntimeout: 0.1`,
    `${CIRCLE}\nlabel: ${HOSTILE}`,
  ];
  const page = await pageWith(
    texts.map((text) => `<true-curve size="200">${asHtml(text)}</true-curve>`).join(""),
  );
  await settled(page);
  assert.deepEqual(await states(page), ["error", "error", "error", "drawn"]);
  assert.match(
    await page.$eval("true-curve:nth-of-type(2) [role=alert]", (node) => node.textContent),
    /"<img"/,
  );
  // The legend wraps a label that is wider than the figure.
  const lines = await page.$$eval(".truecurve-legend text", (all) => all.map((n) => n.textContent));
  assert.equal(lines.join("").replaceAll(" ", ""), HOSTILE.replaceAll(" ", ""));
  assert.deepEqual(await page.evaluate(() => [document.images.length, "pwned" in window]), [
    0,
    false,
  ]);
});

test("fenced blocks are found as each generator emits them", async () => {
  const text = `${CIRCLE}\nsize: 50`;
  const blocks = [
    `<pre><code class="language-truecurve">${text}</code></pre>`,
    `<pre class="truecurve"><code>${text}</code></pre>`,
    `<div class="truecurve">${text}</div>`,
    `<div class="language-truecurve"><button>Copy</button><pre><code>${text}</code></pre></div>`,
    `<div class="highlight-truecurve"><div class="highlight"><pre>${text}</pre></div></div>`,
    `<pre data-language="truecurve"><code><div>${CIRCLE}</div><div>size: 50</div></code></pre>`,
    `<pre class="language-truecurve"><code class="language-truecurve"><span>${CIRCLE}<br></span>size: 50</code></pre>`,
  ];
  const page = await pageWith(`${blocks.join("")}<pre><code class="language-js">kept</code></pre>`);
  await settled(page);
  assert.equal((await page.$$('true-curve svg[width="50"]')).length, blocks.length);
  assert.deepEqual(await page.$$eval("pre", (all) => all.map((pre) => pre.textContent)), ["kept"]);
});
