// Sets up whatever is missing and serves the web app, on the port in PORT or else on 8000.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./common.mjs";
import { staleness } from "./fingerprint.mjs";
import { serve } from "./serve.mjs";

const DEFAULT_PORT = 8000;

if (!existsSync(join(root, "node_modules/esbuild"))) run("npm", ["ci"]);
if (!existsSync(join(root, "pkg/build.json"))) run("node", ["scripts/build.mjs"]);
if (staleness()) console.warn(`Warning: ${staleness()}. \`npm run build:release\` refreshes it.`);

const { buildSite, defaultFolder } = await import("./site.mjs");
await buildSite(defaultFolder);
const { url } = await serve(defaultFolder, {
  port: Number(process.env.PORT ?? DEFAULT_PORT),
}).catch((error) => {
  if (error.code !== "EADDRINUSE" || process.env.PORT) throw error;
  return serve(defaultFolder);
});
console.log(`truecurve is at ${url}`);
