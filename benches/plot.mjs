// Draws the figures of the scaling suite: node benches/plot.mjs RESULTS.json > PICTURE.svg
import { readFileSync } from "node:fs";

const PANEL = { width: 380, height: 300, left: 56, right: 16, top: 14, bottom: 44 };
const TIMES = [
  [0.1, "0.1 ms"],
  [1, "1 ms"],
  [10, "10 ms"],
  [100, "0.1 s"],
  [1e3, "1 s"],
  [1e4, "10 s"],
  [1e5, "100 s"],
];
const SERIES = [
  { name: "CGAL, native", color: "#d9534f", ms: (row) => !row.peerTimedOut && row.peerMs },
  { name: "truecurve, wasm", color: "#2a7de1", ms: (row) => row.ms },
];
const GRAY = "#7d8590";

const logScale = (low, high, from, to) => (value) =>
  (from + ((to - from) * Math.log(value / low)) / Math.log(high / low)).toFixed(1);
const text = (x, y, anchor, words, fill = GRAY) =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${fill}">${words}</text>`;

function panel(results, prefix, caption) {
  const rows = results
    .filter(({ id, failure }) => id.startsWith(prefix) && !failure)
    .map((row) => ({ ...row, size: Number(row.id.slice(prefix.length)) }));
  const [end, floor] = [PANEL.width - PANEL.right, PANEL.height - PANEL.bottom];
  const x = logScale(rows[0].size, rows.at(-1).size, PANEL.left + 10, end - 10);
  const y = logScale(TIMES[0][0], TIMES.at(-1)[0], floor, PANEL.top);
  const grid = TIMES.flatMap(([ms, label]) => [
    `<path d="M${PANEL.left} ${y(ms)}H${end}" stroke="${GRAY}" stroke-opacity=".25"/>`,
    text(PANEL.left - 6, Number(y(ms)) + 4, "end", label),
  ]);
  const lines = SERIES.flatMap(({ name, color, ms }, index) => {
    const points = rows.filter(ms).map((row) => [x(row.size), y(ms(row))]);
    return [
      `<polyline points="${points.join(" ")}" fill="none" stroke="${color}" stroke-width="2"/>`,
      ...points.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="3" fill="${color}"/>`),
      text(end, floor - 24 + 16 * index, "end", name, color),
    ];
  });
  const ticks = rows.map(({ size }) => text(x(size), floor + 16, "middle", size));
  return [
    ...grid,
    ...lines,
    ...ticks,
    text((PANEL.left + end) / 2, floor + 36, "middle", caption),
  ].join("\n");
}

const { scaling } = JSON.parse(readFileSync(process.argv[2], "utf8")).suites;
console.log(`<svg xmlns="http://www.w3.org/2000/svg" width="${2 * PANEL.width}" height="${PANEL.height}" font-family="sans-serif" font-size="12">
<title>Time to the topology of a dense curve</title>
${panel(scaling, "degree-", "degree, with 10-bit coefficients")}
<g transform="translate(${PANEL.width})">
${panel(scaling, "bits-", "bits in a coefficient, at degree 10")}
</g>
</svg>`);
