/** The WebAssembly, gzipped and in base 64. */
export const payload: string;
