/** The text of some nodes, with the line breaks that highlighters spell as elements. */
export declare function textOf(nodes: Iterable<Node>): string;
