// What the pointer is over: a point if one is near, or else a component of a curve.
import { computed, signal } from "@preact/signals";
import type { Topology } from "truecurve";
import type { Pair } from "truecurve/view";
import { projector } from "../exact/windows.js";
import { frame } from "../work/frame.js";
import { type NamedPoint, markedPoints, projectionPoints, vertexPoint } from "../work/points.js";
import { type Layer, layers } from "./layers.js";

const POINT_REACH_PX = 12;
const CURVE_REACH_PX = 8;

/** Where the pointer rests, or where a finger last tapped. */
export const pointer = signal<Pair>();
/** The point whose row in a table is under the pointer or has the focus. */
export const pointedRow = signal<NamedPoint>();

export const litPoint = computed(
  () => pointedRow.value ?? (pointer.value && pointNear(pointer.value)),
);

export const litComponent = computed(() => {
  const at = pointer.value;
  if (!at || litPoint.value) return undefined;
  const pieces = layers.value.flatMap((layer) =>
    layer.drawing.polylines.map(({ edge, points }) => ({
      layer,
      edge,
      gap: gapTo(at, points.map(layer.place)),
    })),
  );
  const { layer, edge = 0 } = nearest(pieces, CURVE_REACH_PX) ?? {};
  return layer?.topology?.edges[edge] && { layer, ...componentOf(layer.topology, edge) };
});

function pointNear(at: Pair): NamedPoint | undefined {
  if (!frame.value) return undefined;
  const pixelOf = projector(frame.value);
  const marked = [...markedPoints.value, ...projectionPoints.value].map((point) => ({
    point: () => point,
    gap: gapTo(at, [pixelOf(point.spot)]),
  }));
  const own = layers.value
    .filter(({ curve, topology }) => curve && topology)
    .flatMap((layer) =>
      layer.drawing.marks.map(({ point, vertex, kind }) => ({
        point: () => markPoint(layer, vertex, kind),
        gap: gapTo(at, [layer.place(point)]) + (kind === "extreme" ? POINT_REACH_PX / 2 : 0),
      })),
    );
  return nearest([...marked, ...own], POINT_REACH_PX)?.point();
}

function markPoint({ curve }: Layer, vertex: number, kind: string): NamedPoint | undefined {
  const point = curve && vertexPoint(curve, vertex);
  return point && kind === "small"
    ? { ...point, name: "tiny component", detail: "Click to zoom in" }
    : point;
}

function nearest<Item extends { gap: number }>(items: Item[], reach: number): Item | undefined {
  return items.filter(({ gap }) => gap <= reach).sort((a, b) => a.gap - b.gap)[0];
}

/** The distance from a point to a polyline. */
function gapTo([x, y]: Pair, line: Pair[]): number {
  return line.reduce((least, [x1, y1], index) => {
    const [x0, y0] = line[Math.max(0, index - 1)];
    const [dx, dy] = [x1 - x0, y1 - y0];
    const along = Math.min(
      1,
      Math.max(0, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0),
    );
    return Math.min(least, Math.hypot(x0 + along * dx - x, y0 + along * dy - y));
  }, Infinity);
}

/** The edges that are connected to `edge`, and the number of their component, from 0. */
function componentOf({ vertices, edges }: Topology, edge: number) {
  const parents = vertices.map((_, index) => index);
  const rootOf = (vertex: number) => {
    while (parents[vertex] !== vertex) vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
  };
  for (const { from, to } of edges) parents[rootOf(from)] = rootOf(to);
  const root = rootOf(edges[edge].from);
  const roots = [...new Set(vertices.map((_, index) => rootOf(index)))];
  const connected = edges.flatMap(({ from }, index) => (rootOf(from) === root ? index : []));
  return { index: roots.indexOf(root), edges: new Set(connected) };
}
