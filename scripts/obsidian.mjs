// Writes the three files of the Obsidian plug-in, from obsidian/ and pkg/, to the folder named or
// to dist/obsidian/.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { root } from "./common.mjs";

const folder = resolve(process.argv[2] ?? join(root, "dist/obsidian"));
const readJson = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));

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
const manifest = {
  ...readJson("obsidian/manifest.json"),
  version: readJson("package.json").version,
};
writeFileSync(join(folder, "manifest.json"), `${JSON.stringify(manifest, null, 2)}\n`);
copyFileSync(join(root, "obsidian/styles.css"), join(folder, "styles.css"));
console.log(`The plug-in is in ${folder}.`);
