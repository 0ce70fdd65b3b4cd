/** Gives the text of an element in place of the usual reading, or nothing to leave that. */
export type Reader = (element: Element, before: string) => string | undefined;
/** The text of some nodes, with the line breaks that highlighters spell as elements. */
export declare function textOf(nodes: Iterable<Node>, read?: Reader, before?: string): string;
