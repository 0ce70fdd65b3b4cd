// Writes the web app, the manual, the API reference and the package, as one static site, to the folder
// named or to dist/site/.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { root } from "./common.mjs";
import { NOTICES, noticesWith } from "./notices.mjs";

const EMBEDDING_FILES = [
  "truecurve.min.js",
  "truecurve.lazy.js",
  "truecurve.worker.js",
  "embed.html",
  "embed.js",
];
/** The manual's pages have TypeDoc's script, which holds lunr. */
const MANUAL_CODE = ["node_modules/typedoc", "node_modules/lunr"];

export const defaultFolder = join(root, "dist/site");

export async function buildApp(folder) {
  mkdirSync(folder, { recursive: true });
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ["www/index.html", "www/icon.svg", "www/main.tsx", "www/style.css"],
    outdir: folder,
    // Every browser that runs the app reads WOFF2, so KaTeX's other font files are left out.
    loader: {
      ".html": "copy",
      ".svg": "copy",
      ".woff2": "file",
      ".woff": "empty",
      ".ttf": "empty",
    },
    assetNames: "fonts/[name]",
    jsx: "automatic",
    jsxImportSource: "preact",
    bundle: true,
    minify: true,
    splitting: true,
    format: "esm",
    target: "es2022",
    // Without tsconfig.json's paths, "truecurve" is the built package.
    tsconfigRaw: {},
    metafile: true,
  });
  for (const name of EMBEDDING_FILES) copyFileSync(join(root, "pkg", name), join(folder, name));
  const bundled = [...Object.keys(metafile.inputs), ...MANUAL_CODE];
  writeFileSync(join(folder, NOTICES), noticesWith(bundled));
}

export async function buildSite(folder) {
  const { buildManual } = await import("./manual.mjs");
  await Promise.all([buildApp(folder), buildManual(join(folder, "manual"))]);
  const pack = ["pack", "--silent", "--pack-destination", folder];
  const tarball = execFileSync("npm", pack, { cwd: root, encoding: "utf8" }).trim();
  renameSync(join(folder, tarball), join(folder, "truecurve.tgz"));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const folder = resolve(process.argv[2] ?? defaultFolder);
  await buildSite(folder);
  console.log(`The site is in ${folder}.`);
}
