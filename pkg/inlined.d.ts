export declare function fromBase64(text: string): Uint8Array<ArrayBuffer>;
/** The module that ships inside the JavaScript, so that no host has to serve a second file. */
export declare const inlinedModule: () => Promise<WebAssembly.Module>;
