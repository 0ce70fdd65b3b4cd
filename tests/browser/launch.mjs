import puppeteer from "puppeteer-core";
import { findBrowser } from "../../scripts/browsers.mjs";

/** Starts "chromium" or "firefox", headless. The caller closes it. */
export function startBrowser(name) {
  const executablePath = findBrowser(name);
  if (!executablePath) throw new Error(`${name} is not installed; \`npm test\` installs it`);
  const quiet = ["--disable-quic", "--disable-component-update", "--enable-unsafe-swiftshader"];
  const asRoot = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  const settings = name === "firefox" ? { browser: "firefox" } : { args: [...quiet, ...asRoot] };
  return puppeteer.launch({ executablePath, timeout: 120_000, ...settings });
}
