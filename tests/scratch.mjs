import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const folders = [];
process.once("exit", () =>
  folders.forEach((path) => rmSync(path, { recursive: true, force: true })),
);

/** A new, empty folder outside the checkout. It is removed when the process ends. */
export function scratchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), "truecurve-")));
  return folders.at(-1);
}
