import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readSvg } from "truecurve/svg";
import { colorAt, download, idle, positionOf, press, texts, withApp } from "./app.mjs";
import { scratchFolder } from "./harness.mjs";

test("every pair is intersected or named, and a face between curves shows its area", () =>
  withApp(
    "#v=2&curve=y=x^2&curve=(t,t%2B2)&curve=y=sin(x)-3&window=-4,4,-4,5&grid=0",
    async (page) => {
      const [count, ...left] = await texts(page, "section[aria-label=Intersections] .note");
      assert.equal(count, "2 points");
      assert.deepEqual(
        left.map((note) => note.split(":")[0]),
        ["Curves 1 and 3 were not intersected", "Curves 2 and 3 were not intersected"],
      );
      await page.mouse.move(...(await positionOf(page, [0.3, 1])));
      await page.waitForSelector(".caption ::-p-text(area)");
      await idle(page);
      assert.deepEqual(await texts(page, ".caption"), ["Face, leaving out curve 3: area ≈ 4.5"]);
      const isLit = async (point) => (await colorAt(page, point))[3] > 0;
      assert.deepEqual([await isLit([1, 2]), await isLit([0.3, 3.5])], [true, false]);
    },
  ));

test("an SVG file gives its union and its hull, and says what it passed over", () =>
  withApp("", async (page) => {
    const path = join(scratchFolder(), "tiles.svg");
    const square = (at) => `<rect x="${at}" y="${at}" width="2" height="2"/>`;
    writeFileSync(path, `<svg viewBox="0 0 3 3">${square(0)}${square(1)}<text>a</text></svg>`);
    const [chooser] = await Promise.all([
      page.waitForFileChooser(),
      press(page, "Open an SVG file"),
    ]);
    await chooser.accept([path]);
    await page.waitForSelector("dialog ::-p-text(1 contour, and area ≈ 7)");
    assert.match((await texts(page, ".skipped"))[0], /^Line 1: text is left out/);
    await page.click("dialog input[value=hull]");
    await page.waitForSelector("dialog ::-p-text(6 pieces, and area ≈ 8)");
    const saved = readSvg(await download(page, "Save SVG", "tiles-hull.svg"));
    assert.deepEqual([saved.length, saved.viewBox], [1, [0, 0, 3, 3]]);
  }));
