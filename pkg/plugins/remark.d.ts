import { type PluginOptions } from "./render.js";
export type { PluginOptions };
/** The parts of mdast and hast that are used. They are spelt out so that no types need installing. */
interface MarkdownNode {
    type: string;
    lang?: string | null;
    value?: string;
    data?: object;
    children?: MarkdownNode[];
}
/** Turns fenced `truecurve` blocks into inline SVG: `remark().use(truecurve)`. */
export default function truecurve(options?: PluginOptions): (tree: MarkdownNode) => void;
