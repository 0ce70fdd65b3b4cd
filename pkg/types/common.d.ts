/** "1/3", "-2.5", "1e-30". A JS number means its shortest decimal: 0.1 is 1/10. */
export type Exact = string | number | bigint;
/** A closed interval, low end first. */
export type Range = [Exact, Exact];
/** An array of numbers, or a typed array. */
export type Numbers = readonly Exact[] | (ArrayBufferView & ArrayLike<number | bigint>);
/**
 * A curve as people write it, or as data. Implicit: "y^2 = x^3 + x^2" ("= 0" is optional).
 * Parametric, with two or more coordinates: "(t^2 - 1, t^3 - t)".
 */
export type Curve = string | Terms | Coordinates | Bezier | Path;
/** The sum of c x^i y^j is zero. With `variables`, its first two stand for x and y. */
export interface Terms {
    terms: readonly (readonly [c: Exact, i: number, j: number] | Numbers)[];
}
/** Two or more rational functions of t, constant terms first. */
export interface Coordinates {
    coordinates: readonly {
        numerator: Numbers;
        denominator?: Numbers;
    }[];
}
/** A Bézier curve of any degree and dimension, for t from 0 to 1. */
export interface Bezier {
    /** The control points. */
    bezier: readonly Numbers[];
    /** One for each control point, of any sign. */
    weights?: Numbers;
}
/** An outline, or for `combine` the region that it fills. */
export type Path = {
    /** SVG path data: the `d` attribute. */
    path: string;
    /** As SVG's matrix(a b c d e f). */
    transform?: readonly [Exact, Exact, Exact, Exact, Exact, Exact] | Numbers;
    /** For `combine`, which closes open subpaths as a fill does. Default "nonzero". */
    fillRule?: "nonzero" | "evenodd";
};
/**
 * Doubles within one unit in the last place; an exact zero is 0. They saturate at
 * Number.MAX_VALUE, and the box that comes with them is authoritative.
 */
export type Point = number[];
/** An enclosure: one [low, high] pair of rationals ("p/q" or "p") for each coordinate. */
export type Box = [string, string][];
export interface Options {
    /**
     * The variables in axis order; these names are read whole, so "x1" may be one.
     * Default: x and y if either occurs (t in a tuple); else the unset letters, alphabetically.
     */
    variables?: string[];
    /** Values for letters that are not variables: { a: "1/2" }. */
    parameters?: Record<string, Exact>;
    /** Letters and functions that the text may use, in any order: ["a = 2", "f(x) = a x^2"]. */
    definitions?: string[];
    /**
     * With "algebra", the default, a bare expression is zero. With "calculator", one in x alone is
     * the graph of y, and a letter alone on the left, as in h = 4t - t^2, is the vertical axis.
     */
    conventions?: "algebra" | "calculator";
    /** Give up with the error "timeout" after this long. */
    timeoutMs?: number;
    /** Make boxes narrow enough for this many decimal digits. */
    digits?: number;
    /** Told the current stage and how much of it is done. If it throws, the call ends. */
    onProgress?: (stage: string, fraction: number) => void;
}
export interface CurveOptions extends Options {
    /** Closed parameter intervals. Default: every real t, and the limit at infinity. */
    domain?: Range[];
    /**
     * A parametric curve is the closure of what real t traces. The isolated real points that complex
     * t gives are added by default only for proper rational input with no domain.
     */
    isolatedPoints?: boolean;
    /**
     * Makes the curve a system such as "x = z^2 - 1; y = z^3 - z", projected as by `project`. Two
     * equations fewer than variables stand for their silhouette. A rational parametric curve takes a
     * range for each coordinate, and is cut down to its part in that box.
     */
    box?: Range[];
    /** For projections and curves that are not algebraic: multiplies the work allowed. Default 1. */
    effort?: number;
    /** With `box`: hidden variables that are angles, whose ranges are one turn. */
    periodic?: string[];
    /** With `box`: the curve is the borders of the system's `regions`, and drawings shade their faces. */
    regions?: boolean;
    /** With `box`: a system is drawn in its first three variables, and is not projected. */
    inSpace?: boolean;
}
export interface LoadOptions {
    /** A call that needs a larger heap than this ends with the error "limit". Default 1024. */
    memoryLimitMb?: number;
    /** The package's `truecurve.wasm`, to use in place of the default copy. */
    wasm?: string | URL | BufferSource | WebAssembly.Module;
}
export interface HousekeepingCalls {
    /** Forgets every analysis. */
    clearCache(): void;
    /** The bytes of the heap in use now, and the size of the memory, which never shrinks. */
    memory(): {
        used: number;
        reserved: number;
    };
}
