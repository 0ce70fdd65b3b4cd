import { parseBlock } from "./read.js";
function parseWithin(text, { overrides, defaults = {} }) {
  const block = parseBlock(text, overrides, defaults.size);
  const parameters = { ...defaults.parameters, ...block.options.parameters };
  block.options = { ...defaults, ...block.options, parameters };
  return block;
}
export {
  parseWithin
};
