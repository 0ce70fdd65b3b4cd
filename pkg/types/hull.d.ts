import type { Box, Curve, CurveOptions, Exact, Point } from "./common.js";
import type { View } from "./curve.js";
import type { Hull3 } from "./space-hull.js";
/** Bounded parametric curves of one dimension, or SVG path data. */
export type Shape = Curve | Curve[] | {
    path: string;
};
/** These calls use only what real parameters trace, never isolated points. */
export interface HullCalls {
    /** The true boundary: what makes it up is proved. In space, the shape is one curve. */
    convexHull(shape: Shape, options?: HullOptions): Hull2 | Hull3;
    /** An exact test, in the plane. A hull with no area is all boundary. */
    locateInHull(shape: Shape, point: Exact[], options?: CurveOptions): "inside" | "on" | "outside";
    /** The hull of a plane shape in a window. Pan and zoom reuse the hull. */
    drawHull(shape: Shape, options?: CurveOptions & View): HullDrawing;
    /** The largest value of direction . point on the shape, in any dimension. */
    support(shape: Shape, direction: Exact[], options?: CurveOptions): Support;
    /** Whether the hyperplane normal . point = offset meets the shape and leaves it on one side. */
    supports(shape: Shape, normal: Exact[], offset: Exact, options?: CurveOptions): boolean;
}
export interface HullOptions extends CurveOptions {
    /** How far the polygon or mesh may be from the boundary. Default: a small part of its size. */
    tolerance?: number;
}
export interface Hull2 {
    dimension: 2;
    /** Counter-clockwise. A hull that is one segment lists it once, and a point lists nothing. */
    boundary: BoundaryPiece[];
    /** Good to a relative error of 1e-10. */
    area: number;
    /** As good. Both sides of a hull that is one segment count. */
    perimeter: number;
    /** Points of the boundary, counter-clockwise: the ends of its pieces, and enough on its arcs. */
    polygon: number[][];
    /** For path data: the boundary as path data, rounded to doubles. */
    path?: string;
    /**
     * Present if elliptical arcs of a path had to be rounded: their radii by under 1e-19 of
     * themselves, and their rotations by under 1e-13 degrees. The hull is that of the rounded arcs.
     */
    approximate?: true;
}
export interface BoundaryPiece {
    /** An arc is a smooth part of one curve. Segments are maximal. */
    kind: "arc" | "segment";
    from: Point;
    to: Point;
    /** Around `from` and `to`. */
    boxes: [Box, Box];
    /** For each end, the index of a curve, or of a segment of the path, that passes through it. */
    curves: [number, number];
    /** The parameter at which it does. */
    parameters: [number | "infinity", number | "infinity"];
    /** Arcs: whether the parameter increases along it. It may wrap round, through infinity. */
    increasing?: boolean;
    /**
     * Segments: what they join. I, two points of tangency; II, a cusp and a point of tangency;
     * III, two cusps; IV, an end and a point of tangency; V, an end and a cusp; VI, two ends.
     */
    type?: "I" | "II" | "III" | "IV" | "V" | "VI";
    /** The index of `from` in the hull's polygon. */
    polygonIndex: number;
}
/** Inside the window, the hull and its drawing are within half a pixel of each other. */
export interface HullDrawing {
    window: Box;
    /** The region to shade, cut off just outside the window. Empty if none of it shows. */
    polygon: number[][];
    /** What shows of each segment of the boundary, as two points. */
    segments: number[][][];
}
export interface Support {
    value: number;
    /** One range, which holds the value. */
    valueBox: Box;
    /**
     * The distinct points where it is reached, in lexicographic order. Of a curve that lies wholly in
     * the hyperplane, only its ends and the points where a coordinate is stationary.
     */
    points: Point[];
    boxes: Box[];
}
