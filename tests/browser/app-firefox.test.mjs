import assert from "node:assert/strict";
import { test } from "node:test";
import { appUrl, idle, isBlueAt, texts } from "./app.mjs";
import { launch, open } from "./harness.mjs";

test("the app draws, takes typing and zooms in Firefox", async () => {
  const page = await open(await launch("firefox"), `${appUrl}#v=1&curve=y^2=x^3`);
  await idle(page);
  await page.$eval(".entry textarea", (field) => (field.focus(), field.setSelectionRange(7, 7)));
  await page.keyboard.type("-x^2");
  await idle(page);
  assert.deepEqual(await texts(page, ".summary"), ["2 components, 1 isolated point"]);
  await page.focus("canvas");
  await page.keyboard.press("-");
  await idle(page);
  assert.ok((await isBlueAt(page, [0, 0])) && (await isBlueAt(page, [2, 2])));
  assert.deepEqual(page.errors, []);
});
