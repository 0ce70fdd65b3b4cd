// The places where a figure has to work.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { build } from "vite";
import { root } from "../../scripts/common.mjs";
import { projectWith, tarball } from "../installed.mjs";
import { ACNODAL } from "../samples.mjs";
import { launch, open, scratchFolder } from "./harness.mjs";
import { SCRIPT, serveUntilDone, siteWith } from "./site.mjs";

const FIGURE = `<true-curve>${ACNODAL}</true-curve>`;
const STRICT = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'";
const browser = await launch();

async function drawn(url, inBrowser = browser) {
  const page = await open(inBrowser, url);
  await page.waitForSelector(".truecurve-isolated");
  assert.deepEqual(page.errors, []);
  return page;
}

const usesWorker = (page) =>
  page.evaluate(async () => (await globalThis.truecurve.sharedEngine()).usesWorker);
const underPolicy = async (policy, script = SCRIPT) =>
  (await siteWith(script + FIGURE, { "content-security-policy": policy })).url;

test("from file://", async () => {
  const { folder } = await siteWith(SCRIPT + FIGURE);
  assert.ok(await usesWorker(await drawn(pathToFileURL(join(folder, "index.html")).href)));
});

test("the script's own engine has the basic calls, and refuses the others", async () => {
  const page = await drawn((await siteWith(SCRIPT + FIGURE)).url);
  const answers = await page.evaluate(async () => {
    const engine = await globalThis.truecurve.sharedEngine();
    const refusal = await engine.solve(["x", "y"]).catch((error) => error.code + error.message);
    return [(await engine.topology("(t^2 - 1, t^3 - t)")).faces, refusal];
  });
  assert.equal(answers[0], 3);
  assert.match(answers[1], /^unsupported.*pkg\/index\.js/);
});

test("from a second origin", async () => {
  const other = await siteWith("");
  const { url } = await siteWith(`${FIGURE}<script src="${other.url}truecurve.min.js"></script>`);
  assert.ok(await usesWorker(await drawn(url)));
});

test("under a strict policy, with a worker where one is allowed", async () => {
  const withUrl = SCRIPT.replace(">", ' data-worker-url="truecurve.worker.js">');
  assert.ok(await usesWorker(await drawn(await underPolicy(`${STRICT}; worker-src blob:`))));
  assert.ok(await usesWorker(await drawn(await underPolicy(STRICT, withUrl))));
  const page = await drawn(await underPolicy(`${STRICT}; worker-src 'none'`));
  assert.equal(await usesWorker(page), false);
  assert.equal(await page.$eval("true-curve svg", (svg) => svg.getBoundingClientRect().width), 480);
});

test("a policy that forbids WebAssembly is explained", async () => {
  const page = await open(browser, await underPolicy("script-src 'self'"));
  const notice = await page.waitForSelector("[role=alert]");
  assert.match(await notice.evaluate((node) => node.textContent), /cannot load the WebAssembly/);
});

test("as plain modules, with the WebAssembly inside or beside", async () => {
  for (const entry of ["index.js", "slim.js"]) {
    const script = `import { load } from "./${entry}"; document.body.innerHTML = (await load()).svg("${ACNODAL}");`;
    await drawn((await siteWith(`<body><script type="module">${script}</script>`)).url);
  }
});

test("in a sandboxed iframe, from a saved link", async () => {
  const link =
    "embed.html#v=1&block=y%5E2%20%3D%20x%5E3%20-%20x%5E2%0Awindow%3A%20-2..2%2C%20-1..1";
  const { url } = await siteWith(
    `<iframe sandbox="allow-scripts" width="500" height="300" src="${link}"></iframe>`,
  );
  const frame = await (await (await open(browser, url)).$("iframe")).contentFrame();
  await frame.waitForSelector('svg[width="500"][height="250"] .truecurve-isolated');
  await drawn(`${url}embed.html?block=y^2+x^2=x^3`);
});

test("in a Vite build", async () => {
  const folder = projectWith(tarball());
  const script = `
    import "truecurve/element";
    import { load } from "truecurve";
    import { load as loadSlim } from "truecurve/slim";
    import { load as loadWorker } from "truecurve/worker";
    const count = async (start) => (await (await start()).topology("${ACNODAL}")).components;
    window.counts = Promise.all([load, loadSlim, loadWorker].map(count));`;
  writeFileSync(join(folder, "index.html"), `${FIGURE}<script type="module">${script}</script>`);
  await build({ root: folder, logLevel: "error" });
  const page = await drawn(await serveUntilDone(join(folder, "dist")));
  assert.deepEqual(await page.evaluate(() => window.counts), [2, 2, 2]);
});

/** Loads the plug-in as Obsidian does, against a stand-in for the little of its API that is used. */
function runPlugin(code, source) {
  class Component {
    register(cleanUp) {
      (window.cleanUps ??= []).push(cleanUp);
    }
  }
  class Plugin extends Component {
    app = {
      fileManager: { getAvailablePathForAttachment: async (name) => name },
      vault: { create: async (path, text) => (window.saved = [path, text.slice(0, 4)]) },
    };
    registerMarkdownCodeBlockProcessor(language, render) {
      if (language === "truecurve") render(source, document.body, { addChild() {} });
    }
  }
  const module = {};
  new Function("module", "require", code)(module, () => ({
    Plugin,
    MarkdownRenderChild: Component,
    Notice: class {},
  }));
  new module.exports.default().onload();
}

test("as an Obsidian plug-in of three files", async () => {
  const folder = scratchFolder();
  execFileSync(process.execPath, [join(root, "scripts/obsidian.mjs"), folder]);
  assert.deepEqual(readdirSync(folder).sort(), ["main.js", "manifest.json", "styles.css"]);
  assert.match(readFileSync(join(folder, "main.js"), "utf8"), /^\/\*![^]*^num-bigint \d/m);
  const page = await open(browser, (await siteWith("<body>")).url);
  await page.evaluate(runPlugin, readFileSync(join(folder, "main.js"), "utf8"), ACNODAL);
  await page.waitForSelector(".truecurve-isolated");
  await page.click('button[aria-label="Save as SVG"]');
  assert.deepEqual(await (await page.waitForFunction(() => window.saved)).jsonValue(), [
    "curve.svg",
    "<svg",
  ]);
  await page.evaluate(() => window.cleanUps.forEach((cleanUp) => cleanUp()));
  const session = await page.createCDPSession();
  for (const expression of ["window", "document"]) {
    const { objectId } = (await session.send("Runtime.evaluate", { expression })).result;
    const { listeners } = await session.send("DOMDebugger.getEventListeners", { objectId });
    assert.deepEqual(listeners, [], `listeners of ${expression} outlive the plug-in`);
  }
  const versionIn = (path) => JSON.parse(readFileSync(path, "utf8")).version;
  assert.equal(versionIn(join(folder, "manifest.json")), versionIn(join(root, "package.json")));
});

test("in Firefox", async () => {
  const { url } = await siteWith(SCRIPT + FIGURE);
  assert.ok(await usesWorker(await drawn(url, await launch("firefox"))));
});
