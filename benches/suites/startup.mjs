import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { findBrowser } from "../../scripts/browsers.mjs";
import { root } from "../../scripts/common.mjs";
import { serve } from "../../scripts/serve.mjs";
import { startBrowser } from "../../tests/browser/launch.mjs";
import { median } from "../timing.mjs";

const ROUNDS = 7;
/** Long enough for the browser to finish starting the processes of a new context. */
const SETTLING_MS = 600;
const pkg = join(root, "pkg");
const gzippedKb = (file) => gzipSync(readFileSync(join(pkg, file)), { level: 9 }).length / 1000;

async function timeFirstFigure() {
  const { load } = await import("./index.js");
  const start = performance.now();
  document.body.innerHTML = (await load()).svg("y^2 = x^3 - x^2");
  document.body.getBoundingClientRect();
  return performance.now() - start;
}

/** Each round has a context of its own, so that no compiled code is cached. */
async function firstFigureMs(pauseMs) {
  const [browser, server] = await Promise.all([startBrowser("chromium"), serve(pkg)]);
  try {
    const times = [];
    while (times.length < ROUNDS) {
      const context = await browser.createBrowserContext();
      const page = await context.newPage();
      await page.goto(`${server.url}build.json`);
      await setTimeout(pauseMs);
      times.push(await page.evaluate(timeFirstFigure));
      await context.close();
    }
    return median(times);
  } finally {
    server.close();
    await browser.close();
  }
}

export default {
  title: "size, and the time from load() to the first figure in Chromium",
  target: "950 kB gzipped for the wasm, 500 kB for truecurve.min.js, and under 150 ms",
  async report() {
    const figures = {
      wasmKb: gzippedKb("truecurve.wasm"),
      scriptKb: gzippedKb("truecurve.min.js"),
    };
    if (findBrowser("chromium")) {
      figures.firstFigureBusyMs = await firstFigureMs(0);
      figures.firstFigureIdleMs = await firstFigureMs(SETTLING_MS);
    } else console.log("Chromium is absent, so it is skipped.");
    for (const [name, value] of Object.entries(figures))
      console.log(name.padEnd(28), Math.ceil(value));
    return figures;
  },
};
