import { once } from "./blueprint.js";
import { payload } from "./generated/payload.js";

/** The module that ships inside the JavaScript, so that no host has to serve a second file. */
export const inlinedModule = once(async () => {
  const text = atob(payload);
  const gzipped = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) gzipped[index] = text.charCodeAt(index);
  const stream = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
});
