// What the Markdown plug-ins share. The engine loads on import, so that rendering is synchronous.
import { type BlockOptions, parseBlock } from "../block.js";
import { messageOf } from "../error.js";
import { load } from "../index.js";

export const LANGUAGE = "truecurve";

/** Defaults for every figure, which a block's own settings override. */
export interface PluginOptions extends Omit<BlockOptions, "styles"> {
  /** Fail the build on a bad figure. By default its place shows the error. */
  throwOnError?: boolean;
}

const engine = await load();

/** One element of HTML, on one line. */
export function renderBlock(
  text: string,
  { throwOnError, size, ...defaults }: PluginOptions,
): string {
  try {
    const { curves, options } = parseBlock(text, {}, size);
    const parameters = { ...defaults.parameters, ...options.parameters };
    const svg = engine.svg(curves, { ...defaults, ...options, parameters });
    return `<figure class="truecurve-figure">${svg}</figure>`;
  } catch (error) {
    if (throwOnError) throw error;
    const message = messageOf(error).replace(
      /[&<>"'{}\r\n]/g,
      (symbol) => `&#${symbol.charCodeAt(0)};`,
    );
    return `<p class="truecurve-error" role="alert">truecurve: ${message}</p>`;
  }
}
