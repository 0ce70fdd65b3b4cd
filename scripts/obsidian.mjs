// Writes the three files of the Obsidian plug-in, from obsidian/, pkg/ and manifest.json, to the
// folder named or to dist/obsidian/.
import { copyFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { root } from "./common.mjs";

const folder = resolve(process.argv[2] ?? join(root, "dist/obsidian"));

/** The sources in js/ give the types, and their built twins in pkg/ give the code. */
const fromPackage = {
  name: "from-package",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\.\/js\// }, ({ path }) => ({
      path: join(root, "pkg", path.slice("../js/".length)),
    })),
};

await build({
  entryPoints: [join(root, "obsidian/main.ts")],
  outdir: folder,
  bundle: true,
  minify: true,
  format: "cjs",
  target: "es2022",
  external: ["obsidian"],
  plugins: [fromPackage],
});
copyFileSync(join(root, "manifest.json"), join(folder, "manifest.json"));
copyFileSync(join(root, "obsidian/styles.css"), join(folder, "styles.css"));
console.log(`The plug-in is in ${folder}.`);
