/** The WebAssembly, with no waiting. The CommonJS builds replace this file by one that reads a file. */
export declare const wasmBytes: () => Uint8Array<ArrayBuffer>;
