// The manual's figures. `images/NAME.svg` is drawn from the block in `NAME.txt` beside it, or else
// from the `truecurve` example just before it on its page.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { filesIn, root } from "./common.mjs";

const FIGURE = /(?:^```truecurve\n([^`]*)```\n\n)?^!\[.*\]\(images\/([\w-]+)\.svg\)$/gm;

/** The block of each figure, by its name. */
export function figureBlocks() {
  const blocks = new Map();
  for (const page of filesIn("docs", /\.md$/)) {
    for (const [, example, name] of readFileSync(join(root, page), "utf8").matchAll(FIGURE)) {
      const file = join(root, `docs/images/${name}.txt`);
      const block = existsSync(file) ? readFileSync(file, "utf8") : example;
      if (block) blocks.set(name, block);
    }
  }
  return blocks;
}
