import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A new, empty folder outside the checkout. It is removed when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "truecurve-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
