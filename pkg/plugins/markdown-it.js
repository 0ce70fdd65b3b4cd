import { LANGUAGE, renderBlock } from "./render.js";
function truecurve(markdown, options = {}) {
  const { rules } = markdown.renderer;
  const otherFence = rules.fence;
  rules.fence = (tokens, index, ...rest) => {
    const { info, content } = tokens[index];
    if (info.trim().split(/\s/)[0] !== LANGUAGE) return otherFence(tokens, index, ...rest);
    return `${renderBlock(content, options)}
`;
  };
}
export {
  truecurve as default
};
