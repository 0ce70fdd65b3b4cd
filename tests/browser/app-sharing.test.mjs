// Every export and snippet, with ordinary and with hostile text.
import assert from "node:assert/strict";
import { test } from "node:test";
import MarkdownIt from "markdown-it";
import { load } from "truecurve";
import { parseBlock } from "truecurve/block";
import { browser, download, press, texts, typedTexts, withApp } from "./app.mjs";
import { assertKept, gist, recorded } from "../released/compare.mjs";
import { open } from "./harness.mjs";
import { siteWith } from "./site.mjs";

const CUBIC =
  "#v=1&curve=y^2=x^3-a x^2&color=green&curve=x=2&curve=y=*&letter=a,1,0,2&window=-3,3,-3,3";
const HOSTILE =
  '</true-curve></textarea><img src=x onerror="window.hit=1"><script>window.hit=1</script>``` \\input{x} &amp; $ %';

async function snippet(page, kind) {
  await press(page, kind);
  return page.$eval("[aria-label='The snippet']", ({ value }) => value);
}

/** Puts a snippet in a page on another origin, and gives the text of the figure that it draws. */
async function embeddedText(html) {
  const page = await open(browser, (await siteWith(html)).url);
  const frame = html.startsWith("<iframe") ? await (await page.$("iframe")).contentFrame() : page;
  await frame.waitForSelector("[data-state=drawn]");
  const text = await frame.$eval(">>> svg", (svg) => svg.textContent);
  assert.equal(await frame.evaluate(() => globalThis.hit), undefined);
  await page.close();
  return text;
}

test("SVG, PNG, TikZ and JSON hold the figure", () =>
  withApp(CUBIC, async (page) => {
    const { width, height } = await (await page.$("canvas")).boundingBox();
    await press(page, "Share");
    await press(page, "Dark");
    const svg = String(await download(page, "SVG", "figure.svg"));
    assert.ok(svg.includes(`width="${width}" height="${height}"`));
    assert.match(svg, /#15181d[^]*#4fca88/, "a green curve on dark paper");

    const png = await download(page, "PNG", "figure.png");
    assert.deepEqual(
      [String(png.subarray(1, 4)), png.readUInt32BE(16), png.readUInt32BE(20)],
      ["PNG", 2 * width, 2 * height],
    );
    assert.ok(png.length > 30_000, "it is not blank");
    assert.match(
      String(await download(page, "TikZ", "figure.tex")),
      /\\begin\{tikzpicture\}[^]*\\draw[^]*\\end\{tikzpicture\}/,
    );

    const { format, version, link, tab, curves, intersections } = JSON.parse(
      await download(page, "JSON", "results.json"),
    );
    assert.deepEqual([format, version, tab], ["truecurve-results", 1, "curves"]);
    assert.equal(link, page.url());
    assert.deepEqual(
      [curves[0].text, curves[0].parameters, curves[0].topology.components],
      ["y^2=x^3-a x^2", { a: "1" }, 2],
    );
    assert.match(curves[2].error, /not expected/);
    assert.deepEqual(intersections[0].curves, [0, 1]);
    assert.deepEqual(
      intersections[0].solutions.map(({ exact }) => exact),
      [
        ["2", "-2"],
        ["2", "2"],
      ],
    );
  }));

test("links of the first release export the results that they did", async () => {
  for (const { link, results } of recorded("results")) {
    await withApp(link, async (page) => {
      await press(page, "Share");
      assertKept(gist(String(await download(page, "JSON", "results.json"))), results, link);
    });
  }
});

test("a snippet draws the curves on the screen, with their definitions and their conventions", () =>
  withApp(
    "#v=2&curve=x^2-1&legacy=1&curve=f(x)=a x^3&hidden=1&curve=a=2&curve=f(x)-k&curve=x=cos t&curve=y=sin t&window=-4,4,-9,9&stretched=1",
    async (page) => {
      await press(page, "Share");
      const [{ content }] = new MarkdownIt().parse(await snippet(page, "Markdown"), {});
      const { curves, options } = parseBlock(content);
      const { window, size, styles } = options;
      const plain = ["x^2 = 1", "y = 2x^3 - 1", "(cos t, sin t)"];
      const engine = await load();
      assert.deepEqual(window.flat().map(Number), [-4, 4, -9, 9]);
      assert.equal(
        engine.svg(curves, { ...options, title: "" }),
        engine.svg(plain, { window, size, styles, title: "" }),
      );
    },
  ));

test("a hull in space is saved as OBJ, STL and a picture", () =>
  withApp("#v=1&curve=(cos t, sin t, cos 2t)&hull=1", async (page) => {
    await press(page, "Share");
    const { triangles } = JSON.parse(await download(page, "JSON", "results.json")).hull.mesh;
    assert.equal(
      String(await download(page, "OBJ", "hull.obj")).match(/^f /gm).length,
      triangles.length,
    );
    assert.equal(
      String(await download(page, "STL", "hull.stl")).match(/endfacet/g).length,
      triangles.length,
    );
    assert.ok((await download(page, "PNG", "figure.png")).length > 30_000, "it is not blank");
    assert.match(String(await download(page, "SVG", "figure.svg")), /truecurve-curve/);
  }));

test("a projection is saved and embedded", () =>
  withApp(
    "#v=1&tab=project&curve=x^2%2By^2%2Bz^2=1&variable=x,-2,2&variable=y,-2,2&variable=z,-2,2",
    async (page) => {
      await press(page, "Share");
      assert.equal(
        JSON.parse(await download(page, "JSON", "results.json")).projection.certified,
        true,
      );
      assert.match(String(await download(page, "SVG", "figure.svg")), /truecurve-curve/);
      assert.match(await embeddedText(await snippet(page, "Web page")), /x\^2\+y\^2\+z\^2=1/);
    },
  ));

test("Copy puts the link on the clipboard", () =>
  withApp(CUBIC, async (page) => {
    await browser
      .defaultBrowserContext()
      .overridePermissions(new URL(page.url()).origin, [
        "clipboard-read",
        "clipboard-sanitized-write",
      ]);
    await press(page, "Share");
    await press(page, "Copy the link");
    await page.waitForSelector("::-p-text(Copied)");
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), page.url());
  }));

test("hostile text stays text in the page, the files and the snippets", () => {
  const fields = [
    ["curve", "x = t\ny = t^2"],
    ["label", HOSTILE],
    ["curve", HOSTILE],
    ["curve", "\\href{javascript:alert(1)}{x} = y"],
    ["letter", "__proto__,1,0,2"],
  ];
  const fragment = fields.map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&");
  return withApp(`#${fragment}`, async (page) => {
    assert.equal((await typedTexts(page))[1], HOSTILE);
    assert.deepEqual(await texts(page, ".legend li"), [HOSTILE]);
    assert.deepEqual(await page.$$("body :is(img, script, a:not([href='manual/']))"), []);

    await press(page, "Share");
    const svg = String(await download(page, "SVG", "figure.svg"));
    assert.doesNotMatch(svg, /<(img|script)/);
    assert.doesNotMatch(String(await download(page, "TikZ", "figure.tex")), /\\input\{/);
    assert.equal(JSON.parse(await download(page, "JSON", "results.json")).curves[0].label, HOSTILE);

    const tokens = new MarkdownIt().parse(await snippet(page, "Markdown"), {});
    assert.deepEqual(
      tokens.map(({ type }) => type),
      ["fence"],
    );
    assert.equal(parseBlock(tokens[0].content).options.styles[0].label, HOSTILE);
    for (const html of [await snippet(page, "Web page"), await snippet(page, "Iframe")]) {
      assert.ok((await embeddedText(html)).includes("</true-curve></textarea><img"));
    }
    assert.equal(await page.evaluate(() => globalThis.hit), undefined);
  });
});
