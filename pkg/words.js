function isRegion({ kind, text }) {
  return kind === "implicit" && !text.includes(" = ");
}
function count(amount, noun) {
  return `${amount} ${noun}${amount === 1 ? "" : noun.endsWith("ch") ? "es" : "s"}`;
}
function summaryOf(topology, isRegion2 = false) {
  if (topology.components === 0) return isRegion2 ? "No boundary, proved" : "No real points, proved";
  const names = topology.vertices.filter(({ kind }) => kind === "singular").map(nameOf);
  const isSmooth = names.length === 0 && !isRegion2;
  const parts = [
    count(topology.components, isSmooth ? "smooth component" : "component"),
    ...tally(names)
  ];
  return `${isRegion2 ? "Boundary: " : ""}${parts.join(", ")}`;
}
function tally(names) {
  const amounts = /* @__PURE__ */ new Map();
  for (const name of names) amounts.set(name, (amounts.get(name) ?? 0) + 1);
  return [...amounts].sort((a, b) => b[1] - a[1]).map(([name, amount]) => count(amount, name));
}
function nameOf({ kind, name, axes, point, mayBeSmooth }) {
  if (mayBeSmooth) return "possibly singular point";
  if (name) return /^[ADE]\d+$/.test(name) ? `${name} point` : name;
  if (kind === "end") return "end point";
  if (kind !== "extreme" || !axes) return `${kind} point`;
  if (point?.length === 2 && axes.length === 1)
    return `${axes[0] === 0 ? "vertical" : "horizontal"} tangent`;
  return `extreme in ${axes.map((axis) => coordinateName(axis, point.length)).join(", ")}`;
}
function coordinateName(axis, dimension) {
  return dimension <= 3 ? "xyz"[axis] : `x${axis + 1}`;
}
export {
  coordinateName,
  count,
  isRegion,
  nameOf,
  summaryOf,
  tally
};
