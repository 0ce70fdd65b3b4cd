/** A generator of calls. It is sent their results, and their errors are thrown into it. */
export type Inquiry<Result> = Generator<() => unknown, Result, unknown>;
export declare function ask<Result>(call: () => Result | Promise<Result>): Inquiry<Result>;
export declare function answerNow<Result>(inquiry: Inquiry<Result>): Result;
export declare function answerLater<Result>(inquiry: Inquiry<Result>): Promise<Result>;
