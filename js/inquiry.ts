// A series of calls, written once for both kinds of engine.

/** A generator of calls. It is sent their results, and their errors are thrown into it. */
export type Inquiry<Result> = Generator<() => unknown, Result, unknown>;

export function* ask<Result>(call: () => Result | Promise<Result>): Inquiry<Result> {
  return (yield call) as Result;
}

export function answerNow<Result>(inquiry: Inquiry<Result>): Result {
  let step = inquiry.next();
  while (!step.done) {
    const call = step.value;
    let result: unknown;
    try {
      result = call();
    } catch (error) {
      step = inquiry.throw(error);
      continue;
    }
    step = inquiry.next(result);
  }
  return step.value;
}

export async function answerLater<Result>(inquiry: Inquiry<Result>): Promise<Result> {
  let step = inquiry.next();
  while (!step.done) {
    step = await Promise.resolve(step.value()).then(
      (result) => inquiry.next(result),
      (error) => inquiry.throw(error),
    );
  }
  return step.value;
}
