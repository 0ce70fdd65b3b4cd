/** An unescaped "<" has made a tag, which may hold the rest of the page. */
export declare class StrayTagError extends Error {
}
/** Throws where the text cannot be known. */
export declare function typedText(owner: Element, nodes: Node[]): string;
