import { LANGUAGE, renderBlock } from "./render.js";
function truecurve(markdown, options = {}) {
  const { rules } = markdown.renderer;
  const otherFence = rules.fence;
  rules.fence = (tokens, index, ...rest) => {
    const { info, content, map } = tokens[index];
    if (info.trim().split(/\s/)[0] !== LANGUAGE) return otherFence(tokens, index, ...rest);
    const env = rest[1] ?? {};
    const file = env.path ?? env.filePath ?? env.page?.inputPath;
    const line = map ? map[0] + 1 + linesBefore(file, env.content) : void 0;
    return `${renderBlock(content, options, { file, line })}
`;
  };
}
function linesBefore(file, content) {
  if (!file || !content) return 0;
  try {
    const whole = globalThis.process.getBuiltinModule("node:fs").readFileSync(file, "utf8");
    return whole.slice(0, Math.max(0, whole.lastIndexOf(content))).split("\n").length - 1;
  } catch {
    return 0;
  }
}
export {
  truecurve as default
};
