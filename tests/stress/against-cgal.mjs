// Compares a topology with the graph that CGAL's sweep describes.
import assert from "node:assert/strict";

/** Counts the components and faces, and lists the points of the events with their degrees. */
function summarise({ arcs, events }) {
  const parents = [0];
  const find = (a) => (parents[a] === a ? a : (parents[a] = find(parents[a])));
  const node = () => parents.push(parents.length) - 1;
  const ends = [];
  const end = () => ends[ends.push(node()) - 1];
  const many = (count, make) => Array.from({ length: count }, make);
  let cycles = 0;
  const join = (a, b) => (find(a) === find(b) ? cycles++ : (parents[find(a)] = find(b)));

  const points = [];
  let open = many(arcs[0], end);
  for (const event of events) {
    const nodes = event.points.map(node);
    const side = (index, name) => [
      ...many(event.minus_infinity[index], end),
      ...event.points.flatMap((point, k) => many(point[name], () => nodes[k])),
      ...many(event.plus_infinity[index], end),
    ];
    side(0, "left").forEach((target, k) => join(open[k], target));
    open = side(1, "right");
    if (event.covers_line) [...nodes, end()].reduce((a, b) => (join(a, b), b), end());
    for (const { y, left, right } of event.points) {
      const isPlain = left === 1 && right === 1 && !event.covers_line;
      points.push({ at: [event.x, y], degree: left + right + 2 * event.covers_line, isPlain });
    }
  }
  open.forEach((last) => join(last, end()));
  const components = parents.filter((parent, index) => parent === index).length - 1;
  ends.forEach((one) => join(one, 0));
  return { counts: { components, faces: cycles + 1, ends: ends.length }, points };
}

const isClose = (a, b) => Math.abs(a - b) <= 1e-14 * Math.abs(a) + 2 ** -190;

/** `answer` must have been refined to 200 bits. */
export function assertSameTopology(topology, answer) {
  const { counts, points } = summarise(answer);
  const { components, faces, vertices, edges } = topology;
  const ends = vertices.filter(({ kind }) => kind === "infinity").length;
  assert.deepEqual({ components, faces, ends }, counts);

  // Both sides list their points by x, then y. Ours leaves out only points that an arc passes through.
  const finite = vertices.flatMap(({ point }, index) => {
    const degree = edges.flatMap(({ from, to }) => [from, to]).filter((v) => v === index).length;
    return point ? [{ point, degree }] : [];
  });
  for (const { at, degree, isPlain } of points) {
    const [next] = finite;
    if (next?.degree === degree && next.point.every((c, i) => isClose(c, at[i]))) finite.shift();
    else assert.ok(isPlain, `no vertex of degree ${degree} at ${at}`);
  }
  assert.deepEqual(finite, [], "vertices that CGAL does not have");

  const escapes = (event) => [...event.minus_infinity, ...event.plus_infinity].some(Boolean);
  assert.equal(topology.verticalAsymptotes.length, answer.events.filter(escapes).length);
  assert.equal(topology.verticalLines.length, answer.events.filter((e) => e.covers_line).length);
}

/** Each side cuts arcs in its own places, so vertices of degree 2 are left out. */
export function assertSameArrangement({ vertices, edges, faces }, answer) {
  const bounded = faces.filter((face) => face.bounded).length;
  assert.deepEqual([faces.length, bounded], [answer.faces, answer.bounded]);
  const ends = edges.flatMap(({ from, to }) => [from, to]);
  const theirs = [...answer.vertices];
  vertices.forEach(({ point }, index) => {
    const degree = ends.filter((end) => end === index).length;
    if (!point || degree === 2) return;
    const isNear = (value, axis) => Math.abs(value - point[axis]) <= 1e-12 * (1 + Math.abs(value));
    const match = theirs.findIndex(([x, y, other]) => other === degree && [x, y].every(isNear));
    assert.ok(match >= 0, `CGAL has no vertex of degree ${degree} at ${point}`);
    theirs.splice(match, 1);
  });
  assert.deepEqual(theirs, [], "vertices that only CGAL has");
}
