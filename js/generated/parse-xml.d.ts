/** From @rgrove/parse-xml, with as much of its types as is used. It never fetches anything. */
export function parseXml(
  text: string,
  options: {
    ignoreUndefinedEntities?: boolean;
    includeOffsets?: boolean;
    preserveDocumentType?: boolean;
    resolveUndefinedEntity?: (reference: string) => string | undefined;
  },
): { children: XmlNode[] };

export type XmlNode =
  | XmlElement
  | { type: "text"; text: string }
  | { type: "pi"; name: string; start: number }
  | { type: "doctype"; internalSubset?: string; start: number };

export interface XmlElement {
  type: "element";
  name: string;
  attributes: Record<string, string>;
  children: XmlNode[];
  start: number;
}
