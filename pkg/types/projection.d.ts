import type { Box, Curve, Options, Point, Range } from "./common.js";
import type { Face, Subdivision, Topology, Vertex } from "./curve.js";
export interface ProjectionCalls {
    /**
     * n - 1 smooth equations in n variables, inside `box`, projected on the first two. What cannot be
     * proved is reported as undecided, not as an error.
     */
    project(equations: Curve[], options: ProjectionOptions): Projection;
    /**
     * The outline of a surface, seen along the variables after the second, with certified cusps. It is
     * one equation in three variables, or n - 2 in n.
     */
    silhouette(surface: Curve | Curve[], options: ProjectionOptions): Projection;
    /** n - 2 equations in n variables: where, in the plane of the first two, they have how many solutions. */
    regions(equations: Curve[], options: ProjectionOptions): Regions;
}
export interface ProjectionOptions extends Options {
    /**
     * One closed range for each variable. Ends may be constants such as "pi/2". With three ranges,
     * `variables` defaults to x, y and z.
     */
    box: Range[];
    /** Hidden variables that are angles. Their ranges are one turn, whose ends are the same point. */
    periodic?: string[];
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
export interface Regions {
    /** True when the faces and their counts are proved. If not, there are no faces, edges or vertices. */
    certified: boolean;
    /** The faces of the box's rectangle, not of the whole plane. */
    faces: RegionFace[];
    /** The face outside the rectangle has the index `faces.length`. */
    edges: Subdivision["edges"];
    vertices: Vertex[];
    /** Where the proof failed. */
    undecided: Undecided[];
}
export interface RegionFace extends Face {
    /** To a relative error of 1e-9. Absent if the face is too thin to be measured so well. */
    area?: number;
    /** How many solutions the box holds above each of its points. All of them are simple. */
    solutions: number;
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
    assumption: "smooth" | "regular" | "boundary" | "immersed" | "free-ends" | "double-points" | "transversal";
}
