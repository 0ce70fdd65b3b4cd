// The notes that every host is given, and how to tell that a page shows them rightly.
import assert from "node:assert/strict";
import { load } from "truecurve";
import { parseBlock } from "truecurve/block";

const VIEW = "window: -2..2\nsize: 240";
/** Markdown would take its stars for emphasis, and a line number would change its second line. */
export const FIRST = `y = x^2*3 - 2*x\nx=y\nx**2 + y**2 = 1\n${VIEW}`;
export const SECOND = `y^2 = x^3 + a x^2\nslider: a = -2..2, step 1\nsummary: true\n${VIEW}`;
export const BAD = "xy = 1\ny = (x + 1))";
export const INLINE = "y = x^2*3 - 2*x";

export const fence = (block) => `\`\`\`truecurve\n${block}\n\`\`\`\n\n`;
export const element = (text) => `<true-curve window="-2..2" size="240">${text}</true-curve>\n\n`;
export const framed = (text) => `${text}\n${VIEW}`;

/** The bad line is line 18 of `second.md`. */
export const pages = (folder = "") => ({
  [`${folder}index.md`]: `# First\n\n[Onward](second.md)\n\n${fence(FIRST)}`,
  [`${folder}second.md`]: `---\ntitle: Second\n---\n\n# Second\n\n${fence(SECOND)}\n${fence(BAD)}`,
});

const engine = await load();

function pathsOf(block) {
  const { curves, options } = parseBlock(block);
  const paths = engine.svg(curves, options).matchAll(/class="truecurve-curve"[^>]* d="([^"]+)"/g);
  return Array.from(paths, ([, data]) => data);
}

/** Waits until just these blocks' curves are visible, as Node draws them, and none of their code. */
export async function expectCurves(page, ...blocks) {
  const wanted = blocks.flatMap(pathsOf);
  assert.ok(wanted.length >= blocks.length);
  let seen;
  for (const start = Date.now(); Date.now() - start < 30_000;) {
    seen = await page.$$eval(".truecurve-curve", (paths) =>
      paths
        .filter((path) => path.ownerSVGElement.checkVisibility({ visibilityProperty: true }))
        .map((path) => path.getAttribute("d")),
    );
    if (String(seen) === String(wanted)) break;
    await new Promise((resume) => setTimeout(resume, 200));
  }
  const text = await page.evaluate(() => document.body.innerText);
  assert.ok(
    String(seen) === String(wanted),
    `${seen.length} curves, not as expected, in:\n${text}`,
  );
  assert.doesNotMatch(text, /^\s*\d*\s*size: 240$/m);
}

export async function expectError(page, pattern) {
  const notice = await page.waitForSelector(".truecurve-error", { visible: true });
  assert.match(await notice.evaluate((node) => node.textContent), pattern);
}

/** Follows the link to the second page, moves its slider by a key, and comes back. */
export async function tour(page, { isReloaded = false } = {}) {
  await expectCurves(page, FIRST);
  await page.evaluate(() => (window.isSamePage = true));
  await Promise.all([page.waitForNavigation(), page.click("a::-p-text(Onward)")]);
  await expectCurves(page, SECOND);
  assert.equal(await page.evaluate(() => !window.isSamePage), isReloaded);
  await (await page.$("::-p-text(1 component, 1 node)")).scrollIntoView();
  await expectError(page, /y = \(x \+ 1\)\)/);
  await (await page.$(".truecurve-figure"))?.focus();
  await (await page.waitForSelector("input[type=range]:enabled", { visible: true })).press("Home");
  await expectCurves(page, `${SECOND}\nparameters: a = -2`);
  await page.goBack();
  await expectCurves(page, FIRST);
}
