// Writes the web app, as static files, to the folder named or to dist/site/.
import { copyFileSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { root } from "./common.mjs";

const EMBEDDING_FILES = ["truecurve.min.js", "truecurve.worker.js", "embed.html", "embed.js"];

export const defaultFolder = join(root, "dist/site");

export async function buildSite(folder) {
  mkdirSync(folder, { recursive: true });
  await build({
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
  });
  for (const name of EMBEDDING_FILES) copyFileSync(join(root, "pkg", name), join(folder, name));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const folder = resolve(process.argv[2] ?? defaultFolder);
  await buildSite(folder);
  console.log(`The site is in ${folder}.`);
}
