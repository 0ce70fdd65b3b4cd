import { parseBlock } from "../block.js";
import { messageOf } from "../error.js";
import { load } from "../index.js";
const LANGUAGE = "truecurve";
const engine = await load();
function renderBlock(text, { throwOnError, size, ...defaults }) {
  try {
    const { curves, options } = parseBlock(text, {}, size);
    const parameters = { ...defaults.parameters, ...options.parameters };
    const svg = engine.svg(curves, { ...defaults, ...options, parameters });
    return `<figure class="truecurve-figure">${svg}</figure>`;
  } catch (error) {
    if (throwOnError) throw error;
    const message = messageOf(error).replace(
      /[&<>"'{}\r\n]/g,
      (symbol) => `&#${symbol.charCodeAt(0)};`
    );
    return `<p class="truecurve-error" role="alert">truecurve: ${message}</p>`;
  }
}
export {
  LANGUAGE,
  renderBlock
};
