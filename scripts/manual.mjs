// The manual and the API reference as pages, by TypeDoc. The figures are live.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Application, JSX, RendererEvent } from "typedoc";
import truecurve from "truecurve/markdown-it";
import { root } from "./common.mjs";
import { figureBlocks } from "./figures.mjs";
import { NOTICES } from "./notices.mjs";

const LINKS = {
  "": "Open the app",
  "manual/interfaces/truecurve.Engine.html": "API reference",
  "truecurve.min.js": "truecurve.min.js",
  "truecurve.tgz": "truecurve.tgz",
  [NOTICES]: "Licences",
};

const element = JSX.createElement;
const read = (path) => readFileSync(join(root, path), "utf8");

/** The pages, in the order in which the README lists them. */
function pages() {
  const list = read("README.md").split("## Manual")[1].split("\n## ")[0];
  return [...list.matchAll(/\]\((docs\/[\w-]+\.md)\)/g)].map(([, path]) => path);
}

/** The name of each entry point of the package, by its source. */
function entryPoints() {
  const entries = Object.entries(JSON.parse(read("package.json")).exports);
  const source = (types) => join(root, types.replace("pkg", "js").replace(".d.ts", ".ts"));
  const typed = entries.filter(([, { types }]) => types);
  return new Map(typed.map(([path, { types }]) => [source(types), path.replace(".", "truecurve")]));
}

/** Shows a live figure in place of the picture of a block. Examples stay code. */
function liveFigures(markdown) {
  const [blocks, { rules }] = [figureBlocks(), markdown.renderer];
  const figures = { renderer: { rules: { fence: rules.fence } } };
  truecurve(figures, { live: true, throwOnError: true });
  markdown.core.ruler.push("figures", ({ tokens }) => {
    tokens.forEach((token, index) => {
      const source = token.children?.length === 1 && token.children[0].attrGet("src");
      const content = source && blocks.get(basename(source, ".svg"));
      if (!content) return;
      const html = figures.renderer.rules.fence([{ info: "truecurve", content }], 0);
      Object.assign(token, { type: "html_block", content: html });
      tokens[index - 1].hidden = tokens[index + 1].hidden = true;
    });
  });
}

/** Gives modules the names that they are imported by. */
function nameModules(project) {
  const names = entryPoints();
  for (const module of project.children) module.name = names.get(module.sources[0].fullFileName);
}

/** Pages take their headings as names, once their addresses have been made from their files'. */
function namePages({ project }) {
  for (const page of project.documents) page.name = /^# (.+)/.exec(page.content[0].text)[1];
}

export async function buildManual(folder) {
  const app = await Application.bootstrap({
    name: "truecurve",
    entryPoints: [...entryPoints().keys()],
    tsconfig: join(root, "js/tsconfig.json"),
    readme: join(root, "README.md"),
    projectDocuments: pages().map((page) => join(root, page)),
    sortEntryPoints: false,
    sort: ["documents-first", "alphabetical-ignoring-documents"],
    markdownItLoader: liveFigures,
    customCss: join(root, "docs/manual.css"),
    highlightLanguages: [
      "javascript",
      "typescript",
      "html",
      "bash",
      "rust",
      "python",
      "yaml",
      "markdown",
    ],
    ignoredHighlightLanguages: ["truecurve"],
    headings: { readme: false, document: false },
    disableGit: true,
    sourceLinkTemplate: "-",
    hideGenerator: true,
    skipErrorChecking: true,
    validation: { notExported: false },
    logLevel: "Warn",
  });
  const atTop = (context, file) =>
    context.relativeURL("index.html").replace("index.html", `../${file}`);
  app.renderer.hooks.on("head.end", (context) => [
    element("link", { rel: "icon", href: atTop(context, "icon.svg") }),
    element("script", { defer: true, src: atTop(context, "truecurve.lazy.js") }),
  ]);
  app.renderer.hooks.on("sidebar.begin", (context) => {
    const link = ([file, name]) => element("a", { href: atTop(context, file) }, name);
    return element(
      "nav",
      { class: "tsd-navigation truecurve-links" },
      Object.entries(LINKS).map(link),
    );
  });
  const project = await app.convert();
  nameModules(project);
  app.renderer.on(RendererEvent.BEGIN, namePages, 1);
  app.validate(project);
  await app.generateDocs(project, folder);
  if (app.logger.hasErrors() || app.logger.hasWarnings()) throw new Error("The manual has faults.");
}
