import type { Box, Curve, Options, Point, Range } from "./common.js";
export interface SolveCalls {
    /** Two or more equations in two unknowns. Real solutions come first, sorted by x, then y. */
    solve(equations: Curve[], options?: Options & SolveOptions): Solution[];
    /** n smooth equations in n unknowns, from 1 to 16. What cannot be proved is undecided. */
    solveInBox(equations: Curve[], options: BoxOptions): BoxSolutions;
    /** All the complex solutions, symbolically. With more than two equations: of the radical. */
    rur(equations: Curve[], options?: Options & RurOptions): Rur;
    /** Regular triangular systems, with disjoint solution sets, in the given coordinates. */
    triangular(equations: Curve[], options?: Options): Triangular[];
    /** Roots of one polynomial; with `over`, above every root of { a: "a^2 - 2", ... }. */
    roots(polynomial: Curve, options?: Options & RootOptions): Solution[];
}
export interface SolveOptions {
    /** Also give the solutions that are not real. */
    complex?: boolean;
    /** Polynomials whose exact signs are wanted at each real solution. */
    signsOf?: string[];
    /** Keep the real solutions that satisfy all of these: "x > 0", "x != y", "0 <= y < 1". */
    where?: string[];
}
export interface RurOptions {
    /** Keep the solutions that satisfy all of these, which are equations or inequations: "x != y". */
    where?: string[];
}
export interface BoxOptions extends Options {
    /** One closed range for each unknown. Ends may be constants such as "pi/2". */
    box: Range[];
    /** Unknowns that are angles. Their ranges are one turn, whose ends are the same point. */
    periodic?: string[];
    /** Keep the solutions that satisfy all of these, such as "x > y". */
    where?: string[];
    /** Multiplies the work done before something is left undecided. Default 1: a few seconds. */
    effort?: number;
}
export interface BoxSolutions {
    /** True when nothing is undecided, so that there are no other solutions. */
    certified: boolean;
    /** Each box holds exactly one solution. An `approximate` point is only known to be in its box. */
    solutions: {
        point: Point;
        box: Box;
        approximate?: true;
    }[];
    /** Boxes that hold any other solutions. */
    undecided: {
        box: Box;
        reason: string;
    }[];
}
export interface RootOptions {
    /** Also give the roots that are not real, over every complex root of the generators. */
    complex?: boolean;
    /** Each name ranges over the roots of its own polynomial. */
    over?: Record<string, string>;
}
export interface Solution {
    /** Real parts. With `over`: the generators in order, then the root. */
    point: Point;
    /** With `imaginaryBox`, it meets no other solution's. */
    box: Box;
    /** Present on solutions that are not real. */
    imaginary?: Point;
    imaginaryBox?: Box;
    /** The intersection multiplicity, for two equations; the root's multiplicity, for `roots`. */
    multiplicity?: number;
    /** Real solutions: one for each of `signsOf`. */
    signs?: (-1 | 0 | 1)[];
    /** The coordinates as "p/q" or "p", exactly when all of them are rational. */
    exact?: string[];
    /** With `digits`: that many significant digits, within one unit in the last place. */
    decimal?: string[];
    imaginaryDecimal?: string[];
}
/** T = x + a*y separates the solutions; at each root of f, x = fx/f1 and y = fy/f1. */
export interface Rur {
    a: number;
    /** Integer coefficients as strings, constant term first. Each f is square-free, and f1 = f'. */
    components: {
        f: string[];
        f1: string[];
        fx: string[];
        fy: string[];
        multiplicity: number;
    }[];
}
/** `x` is square-free, and the leading coefficient of `y` vanishes at none of its roots. */
export interface Triangular {
    x: string;
    y: string;
}
