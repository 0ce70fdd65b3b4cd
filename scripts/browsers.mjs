// Finds and installs the browsers that tests and benchmarks drive.
import { existsSync } from "node:fs";
import { findProgram, installDebian } from "./common.mjs";

const BROWSERS = {
  chromium: {
    debian: "chromium",
    programs: ["chromium", "chromium-browser", "google-chrome"],
    macOS: "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  },
  firefox: {
    debian: "firefox-esr",
    programs: ["firefox-esr", "firefox"],
    macOS: "/Applications/Firefox.app/Contents/MacOS/firefox",
  },
};

export function findBrowser(name) {
  const { programs, macOS } = BROWSERS[name];
  return process.env[name.toUpperCase()] ?? findProgram(...programs) ?? [macOS].find(existsSync);
}

export function installBrowsers() {
  const missing = Object.keys(BROWSERS).filter((name) => !findBrowser(name));
  if (missing.length === 0) return;
  installDebian([...missing.map((name) => BROWSERS[name].debian), "fonts-liberation"]);
}
