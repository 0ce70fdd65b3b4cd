import { type Log } from "./log.js";
export interface SvgElement {
    /** Without its prefix. */
    name: string;
    /** `href` is also that of XLink. */
    attributes: Record<string, string | undefined>;
    parent?: SvgElement;
    /** Those of other namespaces, such as an editor's settings, draw nothing and are left out. */
    children: SvgElement[];
    text: string;
    /** The offset in the file. */
    start: number;
}
/** Every element, in the order of the file. The first is the root. */
export declare function readElements(log: Log): SvgElement[];
