function* ask(call) {
  return yield call;
}
function answerNow(inquiry) {
  let step = inquiry.next();
  while (!step.done) {
    const call = step.value;
    let result;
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
async function answerLater(inquiry) {
  let step = inquiry.next();
  while (!step.done) {
    step = await Promise.resolve(step.value()).then(
      (result) => inquiry.next(result),
      (error) => inquiry.throw(error)
    );
  }
  return step.value;
}
export {
  answerLater,
  answerNow,
  ask
};
