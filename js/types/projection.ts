import type { Box, Curve, Options, Point, Range } from "./common.js";
import type { Topology } from "./curve.js";

export interface ProjectionCalls {
  /**
   * n - 1 smooth equations in n variables, inside `box`, projected on the first two. What cannot be
   * proved is reported as undecided, not as an error.
   */
  project(equations: Curve[], options: ProjectionOptions): Projection;
  /** The outline of a surface in three variables, seen along the third, with certified cusps. */
  silhouette(surface: Curve, options: ProjectionOptions): Projection;
}

export interface ProjectionOptions extends Options {
  /**
   * One closed range for each variable. Ends may be constants such as "pi/2". With three ranges,
   * `variables` defaults to x, y and z.
   */
  box: Range[];
  /** Multiplies the work done before something is left undecided. Default 1: a few seconds. */
  effort?: number;
  /** Name the singular vertices of the topology "node" and "cusp". */
  classify?: boolean;
}

export interface Projection {
  /** True when every singular point is proved to be one of `nodes` or `cusps`. */
  certified: boolean;
  /** Points where exactly two branches cross at an angle. */
  nodes: IsolatedPoint[];
  /** Ordinary cusps. They are certified on silhouettes, and by elimination. */
  cusps: IsolatedPoint[];
  /** The other singular points, if elimination has found them all. Each has a box in `undecided`. */
  others?: IsolatedPoint[];
  /** What could not be decided, and which assumption is in doubt there. */
  undecided: Undecided[];
  /** An approximation of the shadow. With a topology, there is one for each of its edges. */
  polylines: number[][][];
  /** Present when certified, or when there are `others`. */
  topology?: Topology;
}

export interface IsolatedPoint {
  point: Point;
  /** Holds this singular point and no other. At most 1e-10 wide by default. */
  box: Box;
  /**
   * Approximately, the points of the curve above it: two for a node and one for a cusp, or more
   * where the curve covers its shadow several times.
   */
  preimages: Point[];
  /** The point could not be refined, and is only known to be in `box`. */
  approximate?: true;
}

export interface Undecided {
  box: Box;
  reason: string;
  assumption:
    "smooth" | "regular" | "boundary" | "immersed" | "free-ends" | "double-points" | "transversal";
}
