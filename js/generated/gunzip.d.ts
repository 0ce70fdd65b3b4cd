/** From fflate. Unlike `DecompressionStream`, it answers at once. */
export function gunzipSync(bytes: Uint8Array): Uint8Array<ArrayBuffer>;
