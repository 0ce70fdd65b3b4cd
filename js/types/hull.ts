import type { Box, Curve, CurveOptions, Exact, Point } from "./common.js";

/** Bounded parametric curves of one dimension, or SVG path data. */
export type Shape = Curve | Curve[] | { path: string };

/** These calls use only what real parameters trace, never isolated points. */
export interface HullCalls {
  /** The largest value of direction . point on the shape, in any dimension. */
  support(shape: Shape, direction: Exact[], options?: CurveOptions): Support;
  /** Whether the hyperplane normal . point = offset meets the shape and leaves it on one side. */
  supports(shape: Shape, normal: Exact[], offset: Exact, options?: CurveOptions): boolean;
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
