// Writes the three files of the Obsidian plug-in, from obsidian/, pkg/ and manifest.json, to the
// folder named or to dist/obsidian/.
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { root } from "./common.mjs";
import { noticesWith } from "./notices.mjs";

const folder = resolve(process.argv[2] ?? join(root, "dist/obsidian"));

/** The sources in js/ give the types, and their built twins in pkg/ give the code. */
const fromPackage = {
  name: "from-package",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\.\/js\// }, ({ path }) => ({
      path: join(root, "pkg", path.slice("../js/".length)),
    })),
};

const { outputFiles, metafile } = await build({
  absWorkingDir: root,
  entryPoints: [join(root, "obsidian/main.ts")],
  bundle: true,
  minify: true,
  format: "cjs",
  target: "es2022",
  external: ["obsidian"],
  plugins: [fromPackage],
  write: false,
  metafile: true,
});
// Obsidian installs only these three files, so the notices go in the script.
const notices = noticesWith(Object.keys(metafile.inputs)).replaceAll("*/", "* /");
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, "main.js"), `/*! ${notices}*/\n${outputFiles[0].text}`);
copyFileSync(join(root, "manifest.json"), join(folder, "manifest.json"));
copyFileSync(join(root, "obsidian/styles.css"), join(folder, "styles.css"));
console.log(`The plug-in is in ${folder}.`);
