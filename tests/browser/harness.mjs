// Real browsers for tests. CHROMIUM and FIREFOX name programs that are not on the path.
import { after } from "node:test";
import { startBrowser } from "./launch.mjs";

export { serve } from "../../scripts/serve.mjs";
export { scratchFolder } from "../scratch.mjs";

/** Starts "chromium" or "firefox", and closes it when the file's or the calling test's tests end. */
export async function launch(name = "chromium") {
  const browser = await startBrowser(name);
  after(() => browser.close());
  return browser;
}

/** Opens a page. Its uncaught exceptions gather in `page.errors`. */
export async function open(browser, url, viewport = { width: 900, height: 700 }) {
  const page = await browser.newPage();
  page.errors = [];
  page.on("pageerror", (error) => page.errors.push(error.message));
  page.setDefaultTimeout(60_000);
  await page.setViewport(viewport);
  await page.goto(url);
  return page;
}
