import { type PluginOptions } from "./render.js";
export type { PluginOptions };
/** The parts of mdast and hast that are used. They are spelt out so that no types need installing. */
interface MarkdownNode {
    type: string;
    lang?: string | null;
    value?: string;
    data?: object;
    children?: MarkdownNode[];
    position?: {
        start: {
            line: number;
            column: number;
        };
    };
    tagName?: string;
    properties?: {
        className?: unknown;
    };
}
/** The part of a vfile that is used. */
interface SourceFile {
    path?: string;
    message(reason: string, place?: {
        line: number;
        column: number;
    }, origin?: string): unknown;
}
/**
 * Turns fenced `truecurve` blocks into inline SVG: `remark().use(truecurve)`. It serves as a rehype
 * plug-in too, and so can come after a sanitiser.
 */
export default function truecurve(options?: PluginOptions): (tree: MarkdownNode, file?: SourceFile) => void;
