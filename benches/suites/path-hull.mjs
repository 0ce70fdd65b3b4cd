const RADIUS = 1e6;

const polar = (radius, angle) => [radius * Math.cos(angle), radius * Math.sin(angle)];
const rounded = (points) => points.flat().map((value) => value.toFixed(3));

/** Separate cubics in a square. Few of them reach the hull. */
function scattered(count, random) {
  const cubic = () => {
    const centre = [0, 0].map(() => random.integer(0, 1e6) / 1e3);
    const near = () => centre.map((value) => value + random.integer(-3e4, 3e4) / 1e3);
    return `M${rounded([near()])}C${rounded([near(), near(), near()])}`;
  };
  return Array.from({ length: count }, cubic).join("");
}

/** Cubics end to end round a circle, with handles tilted outward by `tilt` of their angle. */
function ring(count, tilt, spell) {
  const step = (2 * Math.PI) / count;
  const handle = (angle, side) => {
    const [x, y] = polar(RADIUS, angle);
    const [dx, dy] = polar((RADIUS * step) / 3, angle + side * (Math.PI / 2 - tilt * step));
    return [x + dx, y + dy];
  };
  const cubic = (_, index) => {
    const [from, to] = [index * step, (index + 1) * step];
    return `C${spell([handle(from, 1), handle(to, -1), polar(RADIUS, to)])}`;
  };
  return `M${RADIUS} 0${Array.from({ length: count }, cubic).join("")}`;
}

/** Loops from one point. Each overlaps very many others, and each reaches the hull. */
function petals(count) {
  const petal = (_, index) => {
    const handles = [-0.2, 0.2].map((turn) => polar(RADIUS, turn + (2 * Math.PI * index) / count));
    return `C${rounded(handles)},0,0`;
  };
  return `M0 0${Array.from({ length: count }, petal).join("")}`;
}

const FAMILIES = {
  scattered,
  petals,
  // Every cubic gives the hull an arc and a bitangent.
  scalloped: (count) => ring(count, 3, rounded),
  // All on the hull. Each join misses being smooth by the rounding of a double.
  smooth: (count) => ring(count, 0, (points) => points.flat()),
  // One line is tangent to them all.
  "common-tangent": (count) => `M0 0${"c1 4 3 2 5 0".repeat(count)}`,
};

export default {
  title: "the convex hull of SVG path data made of cubics",
  target: "under 1 s for 1,000, and at most 15 times as long for 10,000",
  cases: Object.fromEntries(
    Object.entries(FAMILIES).flatMap(([name, make]) =>
      [1000, 10000].map((count) => [`${name}-${count}`, (random) => make(count, random)]),
    ),
  ),
  run: (engine, path) => engine.convexHull({ path }),
};
