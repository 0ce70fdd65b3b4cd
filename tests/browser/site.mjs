import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import { root } from "../../scripts/common.mjs";
import { scratchFolder, serve } from "./harness.mjs";

export const SCRIPT = '<script src="truecurve.min.js"></script>';

/** Serves a copy of pkg/ with `body` as its front page. Gives `{ folder, url }`. */
export async function siteWith(body, headers) {
  const folder = scratchFolder();
  cpSync(join(root, "pkg"), folder, { recursive: true });
  writeFileSync(join(folder, "index.html"), `<!doctype html><meta charset="utf-8">${body}`);
  return { folder, url: await serveUntilDone(folder, headers) };
}

export async function serveUntilDone(folder, headers) {
  const { url, close } = await serve(folder, { headers });
  after(close);
  return url;
}
