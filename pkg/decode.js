function decodeText(bytes, name) {
  const refusal = `${name} is not UTF-8 or UTF-16 text: save it as UTF-8`;
  if (bytes[0] === 31 && bytes[1] === 139)
    throw new Error(`${name} is gzipped: unpack it first`);
  let text;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Error(refusal, { cause });
  }
  if (text.includes("\0")) throw new Error(refusal);
  return text.endsWith("") ? text.slice(0, -1) : text;
}
function encodingOf(bytes) {
  if (bytes[0] === 255 && bytes[1] === 254) return "utf-16le";
  if (bytes[0] === 254 && bytes[1] === 255) return "utf-16be";
  const zero = bytes.indexOf(0);
  if (zero < 0) {
    const head = String.fromCharCode(...bytes.subarray(0, 100));
    return /^<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(head)?.[1] ?? "utf-8";
  }
  return zero % 2 === 1 ? "utf-16le" : "utf-16be";
}
export {
  decodeText
};
