// The published site, in a folder of its host.
import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSite } from "../../scripts/site.mjs";
import { launch, open, scratchFolder } from "./harness.mjs";
import { serveUntilDone } from "./site.mjs";

const host = scratchFolder();
const folder = join(host, "curves");
await buildSite(folder);
const read = (path) => readFileSync(path, "utf8");

test("every link of the manual leads to a file, and to a heading that is there", () => {
  const names = readdirSync(join(folder, "manual/documents")).map((name) => `documents/${name}`);
  assert.ok(names.length > 15);
  for (const page of ["index.html", ...names].map((name) => join(folder, "manual", name))) {
    for (const [, link] of read(page).matchAll(/<\w[^<>]* (?:href|src)="([^":]+)"/g)) {
      const url = new URL(link, pathToFileURL(page));
      assert.ok(existsSync(url), `${page}: ${link}`);
      if (url.hash && url.pathname.endsWith(".html"))
        assert.ok(
          read(fileURLToPath(url)).includes(`id="${url.hash.slice(1)}"`),
          `${page}: ${link}`,
        );
    }
  }
});

test("the notices name what the app and the WebAssembly hold", () => {
  for (const name of ["katex", "preact", "three", "@fontsource-variable/inter", "num-bigint"])
    assert.match(read(join(folder, "NOTICES.txt")), new RegExp(`^${name} \\d`, "m"));
});

test("the app leads to the manual, whose figures come alive", async () => {
  const page = await open(await launch(), `${await serveUntilDone(host)}curves/`);
  await page.waitForSelector("a[aria-label=Manual]");
  await page.goto(await page.$eval("a[aria-label=Manual]", ({ href }) => href));
  await page.goto(await page.$eval(".tsd-typography a[href$='tour.html']", ({ href }) => href));
  const figure = ".truecurve-figure:has(.truecurve-slider)";
  await page.hover(figure);
  await page.waitForSelector(`${figure}[data-state=drawn]`);
  await (await page.$(`${figure} input:enabled`)).press("Home");
  await page.waitForSelector(`${figure} .truecurve-isolated`);
  assert.deepEqual(page.errors, []);
});
