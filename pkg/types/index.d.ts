import type { ArrangementCalls } from "./arrangement.js";
import type { HousekeepingCalls } from "./common.js";
import type { CurveCalls } from "./curve.js";
import type { FigureCalls } from "./figure.js";
import type { HullCalls } from "./hull.js";
import type { ParseCalls } from "./parse.js";
import type { ProjectionCalls } from "./projection.js";
import type { SolveCalls } from "./solve.js";
import type { SpaceHullCalls } from "./space-hull.js";
export type * from "./solve.js";
export type * from "./arrangement.js";
export type * from "./common.js";
export type * from "./curve.js";
export type * from "./figure.js";
export type * from "./hull.js";
export type * from "./parse.js";
export type * from "./projection.js";
export type * from "./space-hull.js";
/**
 * Calls are synchronous, and every result is plain JSON data. Recent analyses are cached, within a
 * memory bound. After any error the same engine answers the next call.
 */
export interface Engine extends HousekeepingCalls, ParseCalls, CurveCalls, ArrangementCalls, FigureCalls, HullCalls, ProjectionCalls, SolveCalls, SpaceHullCalls {
}
