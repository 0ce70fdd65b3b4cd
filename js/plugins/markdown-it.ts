import { LANGUAGE, type PluginOptions, renderBlock } from "./render.js";

export type { PluginOptions };

/** The part of markdown-it that is used. It is spelt out so that no types need installing. */
interface MarkdownIt {
  renderer: { rules: { fence?: Rule } };
}

type Rule = {
  rule(
    tokens: { info: string; content: string; map?: number[] | null }[],
    index: number,
    ...rest: unknown[]
  ): string;
}["rule"];

/** What hosts tell markdown-it of the file. VitePress takes front matter out of `content`. */
interface Environment {
  path?: string;
  filePath?: string;
  page?: { inputPath?: string };
  content?: string;
}

/** Turns fenced `truecurve` blocks into inline SVG: `markdownIt().use(truecurve)`. */
export default function truecurve(markdown: MarkdownIt, options: PluginOptions = {}): void {
  const { rules } = markdown.renderer;
  const otherFence = rules.fence!;
  rules.fence = (tokens, index, ...rest) => {
    const { info, content, map } = tokens[index];
    if (info.trim().split(/\s/)[0] !== LANGUAGE) return otherFence(tokens, index, ...rest);
    const env = (rest[1] ?? {}) as Environment;
    const file = env.path ?? env.filePath ?? env.page?.inputPath;
    const line = map ? map[0] + 1 + linesBefore(file, env.content) : undefined;
    return `${renderBlock(content, options, { file, line })}\n`;
  };
}

/** The lines of the file that come before the text that markdown-it was given, where Node can tell. */
function linesBefore(file?: string, content?: string): number {
  if (!file || !content) return 0;
  try {
    const whole = globalThis.process.getBuiltinModule("node:fs").readFileSync(file, "utf8");
    return whole.slice(0, Math.max(0, whole.lastIndexOf(content))).split("\n").length - 1;
  } catch {
    return 0;
  }
}
