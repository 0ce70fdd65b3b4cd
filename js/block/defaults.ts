import { type Block, type BlockOptions, type Settings, parseBlock } from "./read.js";

/** What a host adds to a block. */
export interface Surroundings {
  /** Settings that win over the block's own. */
  overrides?: Settings;
  /** Options that the block's own win over. Their `size` is the room for a block that gives none. */
  defaults?: BlockOptions;
}

export function parseWithin(text: string, { overrides, defaults = {} }: Surroundings): Block {
  const block = parseBlock(text, overrides, defaults.size);
  const parameters = { ...defaults.parameters, ...block.options.parameters };
  block.options = { ...defaults, ...block.options, parameters };
  return block;
}
