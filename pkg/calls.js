const CALLS = {
  axes: true,
  clearCache: true,
  convexHull: true,
  draw: true,
  drawHull: true,
  embedding: true,
  fit: true,
  locate: true,
  locateInHull: true,
  memory: true,
  obj: true,
  parse: true,
  project: true,
  sign: true,
  silhouette: true,
  stl: true,
  support: true,
  supports: true,
  roots: true,
  rur: true,
  solve: true,
  svg: true,
  triangular: true,
  tikz: true,
  topology: true
};
function withCalls(call) {
  const method = (name) => [name, (...args) => call(name, args)];
  return Object.fromEntries(Object.keys(CALLS).map(method));
}
export {
  withCalls
};
