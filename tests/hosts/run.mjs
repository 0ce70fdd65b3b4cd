// Builds real sites by the recipes of docs/hosts.md, with pkg/ as it is, and reads them in Chromium.
// It needs Python 3, and installs the hosts into the cache folder. To try only some of them:
//
//   npm run test:hosts -- sphinx vitepress
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { launch, serve } from "../browser/harness.mjs";
import * as notes from "./notes.mjs";
import { Project, recipe } from "./project.mjs";

const { BAD, FIRST, INLINE, SECOND } = notes;
const { element, expectCurves, expectError, fence, framed, pages, tour } = notes;

const VITEPRESS = { npm: ["vitepress@1.6.4"], output: ".vitepress/dist", files: () => pages() };
const DOCUSAURUS = {
  npm: ["@docusaurus/core@3.10.2", "@docusaurus/preset-classic@3.10.2", "react@19", "react-dom@19"],
  output: "build",
  files: () => pages("docs/"),
};

async function checkStaticFirst(page, log) {
  assert.match(log, /second\.md:18: truecurve: .*\n +y = \(x \+ 1\)\)\n +\^/);
  await page.waitForNetworkIdle();
  assert.equal(await page.evaluate(() => customElements.get("true-curve")), undefined);
  await tour(page);
  await page.setJavaScriptEnabled(false);
  await page.reload();
  await expectCurves(page, FIRST);
}

function notebook(_, { cells: [setup] }) {
  const cell = (cell_type, source, id) => ({ cell_type, source, id, metadata: {} });
  const code = (source, id) => ({
    ...cell("code", source, id),
    outputs: [],
    execution_count: null,
  });
  const cells = [
    code(setup, "setup"),
    cell("markdown", fence(FIRST), "fence"),
    code(`curve(${JSON.stringify(framed("y < x^2"))})`, "call"),
  ];
  return {
    "notes.ipynb": JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 5 }),
    // Its template would fetch these from elsewhere.
    "jupyter_nbconvert_config.json": JSON.stringify({
      HTMLExporter: { mathjax_url: "data:,", require_js_url: "data:,", mermaid_js_url: "data:," },
    }),
  };
}

const HOSTS = {
  mkdocs: {
    heading: "MkDocs",
    pip: ["mkdocs==1.6.1", "mkdocs-material==9.8.1"],
    output: "site",
    files: (url) => ({
      ...pages("docs/"),
      "docs/inline.md": element(INLINE) + element("x**2 + y**2 = 1") + element("x^2+y^2=1"),
      "mkdocs.yml": `  - pymdownx.caret\nsite_name: Notes\nsite_url: ${url}
theme: { name: material, font: false, features: [navigation.instant] }`,
    }),
    async check(page) {
      await tour(page);
      await page.goto(new URL("/inline/", page.url()));
      await expectCurves(page, framed(INLINE), framed("x^2 + y^2 = 1"));
      await expectError(page, /<sup>/);
    },
  },
  sphinx: {
    heading: "Sphinx",
    pip: ["sphinx==9.0.4", "myst-parser"],
    output: "site",
    files: () => ({
      "source/conf.py": 'extensions = ["myst_parser"]',
      "source/index.rst": `First\n=====\n\n.. toctree::\n\n   Onward <second>\n
.. code-block:: truecurve\n   :linenos:\n\n${FIRST.replace(/^/gm, "   ")}\n`,
      "source/second.md": pages()["second.md"],
    }),
    check: (page) => tour(page, { isReloaded: true }),
  },
  vitepress: { ...VITEPRESS, heading: "VitePress", check: checkStaticFirst },
  "vitepress-script": { ...VITEPRESS, heading: "VitePress with the script", check: tour },
  docusaurus: { ...DOCUSAURUS, heading: "Docusaurus", check: checkStaticFirst },
  "docusaurus-script": { ...DOCUSAURUS, heading: "Docusaurus with the script", check: tour },
  jupyter: {
    heading: "Jupyter",
    pip: ["nbconvert==7.17.2", "ipykernel"],
    path: "notes.html",
    files: notebook,
    check: (page) => expectCurves(page, FIRST, framed("y < x^2")),
  },
  pandoc: {
    heading: "pandoc",
    pip: ["pypandoc-binary==1.17"],
    prepare: "ln -sf $PWD/.venv/lib/*/site-packages/pypandoc/files/pandoc .venv/bin/",
    path: "notes.html",
    files: () => ({
      "notes.md": fence(FIRST) + element("x**2 + y**2 = 1") + element("\nx - 1\n-x + y\n"),
    }),
    async check(page) {
      await expectCurves(page, FIRST, framed("x^2 + y^2 = 1"));
      await expectError(page, /joins and breaks/);
    },
  },
  reveal: {
    heading: "reveal.js",
    npm: ["reveal.js@6.0.2"],
    files: () => ({ "slides.md": Array(8).fill(fence(FIRST)).join("---\n\n") }),
    async check(page) {
      const picture = await page.waitForSelector(".present [data-state=drawn] [role=group]");
      await picture.press("ArrowRight");
      assert.equal(await page.evaluate("Reveal.getIndices().h"), 0);
      await page.goto(`${page.url()}?print-pdf`);
      await page.waitForSelector(".pdf-page [data-state=drawn]");
      await page.pdf();
      await expectCurves(page, ...Array(8).fill(FIRST));
    },
  },
  sanitiser: {
    heading: "Behind a sanitiser",
    npm: ["remark@15", "remark-rehype@11", "rehype-sanitize@6", "rehype-stringify@10"],
    path: "notes.html",
    files: () => ({ "notes.md": fence(FIRST) + fence(SECOND) + fence(BAD) }),
    async check(page, log) {
      await expectCurves(page, FIRST, SECOND);
      assert.match(log, /notes\.md:19: truecurve/);
    },
  },
};

/** A page that is refused whatever is not at `url`. Its complaints gather in `page.errors`. */
async function openAlone(url) {
  const page = await (await launch()).newPage();
  page.errors = [];
  page.on("pageerror", (error) => page.errors.push(error.message));
  page.on("console", (message) => {
    if (message.type() === "error" && !/status of 404/.test(message.text()))
      page.errors.push(message.text());
  });
  await page.setRequestInterception(true);
  page.on("request", (request) => {
    if (request.url().startsWith(url) || /^(data|blob):/.test(request.url()))
      return request.continue();
    page.errors.push(`a request for ${request.url()}`);
    return request.abort();
  });
  await page.setViewport({ width: 1280, height: 1400 });
  return page;
}

const names = [...Object.keys(HOSTS), "jsdom"];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : names;
for (const name of chosen) assert.ok(names.includes(name), `the hosts are ${names.join(", ")}`);

for (const [name, host] of Object.entries(HOSTS).filter(([name]) => chosen.includes(name))) {
  test(host.heading, async (context) => {
    const project = new Project(name.split("-")[0], host);
    const { url, close } = await serve(join(project.folder, host.output ?? ""));
    context.after(close);
    const steps = recipe(host.heading);
    project.write(steps.files);
    project.write(host.files(url, steps));
    const log = project.run([host.prepare ?? "", ...steps.commands].join("\n"));
    const page = await openAlone(url);
    await page.goto(url + (host.path ?? ""));
    await host.check(page, log);
    assert.deepEqual(page.errors, []);
  });
}

if (chosen.includes("jsdom")) {
  test("jsdom", () => {
    const project = new Project("jsdom", { npm: ["jsdom@26"] });
    project.write({ "main.mjs": readFileSync(new URL("jsdom.mjs", import.meta.url)) });
    assert.equal(project.run("node main.mjs"), "1\n");
  });
}
