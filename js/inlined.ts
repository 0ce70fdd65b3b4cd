import { once } from "./blueprint.js";
import { decompress, payload } from "./generated/payload.js";

/** The module that ships inside the JavaScript, so that no host has to serve a second file. */
export const inlinedModule = once(async () => {
  const text = atob(payload);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  const stream = decompress(new Blob([packed]).stream());
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
});
