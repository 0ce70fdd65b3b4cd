/** The text of a file in UTF-8 or UTF-16, with or without a byte-order mark, or as XML declares. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const refusal = `${name} is not UTF-8 or UTF-16 text: save it as UTF-8`;
  if (bytes[0] === 0x1f && bytes[1] === 0x8b)
    throw new Error(`${name} is gzipped: unpack it first`);
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Error(refusal, { cause });
  }
  if (text.includes("\0")) throw new Error(refusal);
  // DOS tools end a file with control-Z.
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

/** Text in UTF-8 has no zero byte, while in UTF-16 each ASCII character has one. */
function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const zero = bytes.indexOf(0);
  if (zero < 0) {
    const head = String.fromCharCode(...bytes.subarray(0, 100));
    // A declaration that can be read in this way is not in UTF-16, whatever it says.
    return /^<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(head)?.[1] ?? "utf-8";
  }
  return zero % 2 === 1 ? "utf-16le" : "utf-16be";
}
