/** The text of a file in UTF-8 or UTF-16, with or without a byte-order mark, or as XML declares. */
export declare function decodeText(bytes: Uint8Array, name: string): string;
