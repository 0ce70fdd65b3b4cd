/** A disc, a rectangle and a blob of cubics, each about 10 across, from the pen's position. */
const SHAPES = [
  (a) => `a${a} ${a} 0 0 0 ${2 * a} 0a${a} ${a} 0 0 0 ${-2 * a} 0z`,
  (a, b) => `h${2 * a}v${2 * b}h${-2 * a}z`,
  (a, b) => `c${a} -7 ${2 * a} ${-b} 10 0c${b} ${a} -3 9 -5 8c${-b} 1 -7 ${-a} -5 -8z`,
];

/** The square grows with their number, so that a shape overlaps about one other. */
function scattered(count, random) {
  const side = Math.round(18_000 * Math.sqrt(count));
  return Array.from({ length: count }, (_, index) => {
    const start = [0, 0].map(() => random.integer(0, side) / 1000);
    const sizes = [0, 0].map(() => random.integer(3000, 7000) / 1000);
    return { path: `M${start}${SHAPES[index % SHAPES.length](...sizes)}` };
  });
}

export default {
  title: "the union of scattered discs, rectangles and blobs",
  target: "at most 15 times as long for 10,000 as for 1,000, in under 512 MB",
  cases: Object.fromEntries(
    [1000, 10000].map((count) => [`scattered-${count}`, (random) => scattered(count, random)]),
  ),
  run: (engine, shapes) => engine.combine("union", shapes),
};
