// Builds and serves the web app, and drives it as a user would.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { aspectRatio } from "truecurve/view";
import { buildApp } from "../../scripts/site.mjs";
import { launch, open, scratchFolder } from "./harness.mjs";
import { serveUntilDone } from "./site.mjs";

const DESKTOP = { width: 1200, height: 760 };
const PATIENCE_MS = 60_000;

const folder = scratchFolder();
await buildApp(folder);
export const appUrl = await serveUntilDone(folder);
export const browser = await launch();

/** Runs `use` on the app, opened at `fragment`, and checks that the page threw nothing. */
export async function withApp(fragment, use, viewport = DESKTOP) {
  const page = await open(browser, appUrl + fragment, viewport);
  try {
    await idle(page);
    await use(page);
    assert.deepEqual(page.errors, []);
  } finally {
    await page.close();
  }
}

/** Waits until all work is done and painted, and the address is up to date. */
export async function idle(page) {
  const nextFrame = () => page.evaluate(() => new Promise(requestAnimationFrame));
  do {
    await page.waitForSelector("[data-state=idle]");
    await nextFrame();
    await nextFrame();
  } while (await page.$("[data-state=busy]"));
}

export async function visit(page, fragment) {
  await page.goto(appUrl + fragment);
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await idle(page);
}

export async function press(page, name) {
  await page.locator(`::-p-aria(${JSON.stringify(name)})`).click();
  await idle(page);
}

/** Replaces the text of a field in one step, as pasting does. It does not wait. */
export async function paste(page, label, text) {
  await page.$eval(
    `[aria-label="${label}"]:is(input, textarea)`,
    (field) => (field.focus(), field.select()),
  );
  await page.keyboard.sendCharacter(text);
}

export function texts(page, selector) {
  const tidy = (nodes) => nodes.map((node) => node.innerText.replace(/\s+/g, " ").trim());
  return page.$$eval(selector, tidy);
}

export function typedTexts(page) {
  return page.$$eval(".entry textarea", (fields) => fields.map(({ value }) => value));
}

export async function linkFields(page) {
  return new URLSearchParams(await page.evaluate(() => location.hash.slice(1)));
}

/** The width of the window in the address. Its ends may agree in more digits than a double has. */
export async function windowWidth(page) {
  const [left, right] = (await linkFields(page)).get("window").split(",");
  return aspectRatio([
    [left, right],
    [0, 1],
  ]);
}

/** Where a point of the plane is on the page, by the window in the address. */
export async function positionOf(page, [x, y]) {
  const fields = await linkFields(page);
  const [left, right, bottom, top] = fields.get("window").split(",").map(Number);
  const box = await (await page.$(".stage canvas")).boundingBox();
  const scales = [box.width / (right - left), box.height / (top - bottom)];
  if (!fields.has("stretched")) scales.fill(Math.min(...scales));
  return [
    box.x + box.width / 2 + (x - (left + right) / 2) * scales[0],
    box.y + box.height / 2 - (y - (bottom + top) / 2) * scales[1],
  ];
}

/** The colour that the canvas has at a point of the plane, as [red, green, blue, alpha]. */
export async function colorAt(page, point) {
  const read = (canvas, [x, y]) => {
    const { left, top } = canvas.getBoundingClientRect();
    const [column, row] = [x - left, y - top].map((at) => at * devicePixelRatio);
    return [...canvas.getContext("2d").getImageData(column, row, 1, 1).data];
  };
  return page.$eval(".stage canvas", read, await positionOf(page, point));
}

export async function isBlueAt(page, point) {
  const [red, , blue, alpha] = await colorAt(page, point);
  return alpha > 200 && blue > red + 100;
}

/** How many pixels of the figure have a strong colour. Paper, grid and labels have none. */
export function coloredPixels(page) {
  return page.$eval(".stage canvas", (canvas) => {
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    context.drawImage(canvas, 0, 0);
    const { data } = context.getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) {
      const spread =
        Math.max(data[at], data[at + 1], data[at + 2]) -
        Math.min(data[at], data[at + 1], data[at + 2]);
      if (data[at + 3] > 128 && spread > 60) count++;
    }
    return count;
  });
}

/** Presses a button of the open dialog, and gives the bytes that the browser saves. */
export async function download(page, format, file) {
  const downloadPath = scratchFolder();
  const session = await page.createCDPSession();
  await session.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath });
  await page.locator(`dialog .button::-p-text(${format})`).click();
  const path = join(downloadPath, file);
  for (let waited = 0; !existsSync(path) && waited < PATIENCE_MS; waited += 50) await sleep(50);
  return readFileSync(path);
}
