class TruecurveError extends Error {
  name = "TruecurveError";
  code;
  constructor(code, message, details) {
    super(message, details);
    this.code = code;
    if (details?.position !== void 0) this.position = details.position;
    if (details?.line !== void 0) this.line = details.line;
  }
}
function messageOf(thrown) {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
export {
  TruecurveError,
  messageOf
};
