import { type PluginOptions } from "./render.js";
export type { PluginOptions };
/** The part of markdown-it that is used. It is spelt out so that no types need installing. */
interface MarkdownIt {
    renderer: {
        rules: {
            fence?: Rule;
        };
    };
}
type Rule = {
    rule(tokens: {
        info: string;
        content: string;
        map?: number[] | null;
    }[], index: number, ...rest: unknown[]): string;
}["rule"];
/** Turns fenced `truecurve` blocks into inline SVG: `markdownIt().use(truecurve)`. */
export default function truecurve(markdown: MarkdownIt, options?: PluginOptions): void;
