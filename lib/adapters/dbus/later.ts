// Answers that wait for the toolkit. Promises would not do: their callbacks stall in a main loop that a promise began.

type Start<Value> = (done: (value: Value) => void, fail: (thrown: unknown) => void) => void

/** Work that starts when its answer is wanted. */
export class Later<Value> {
  constructor(readonly start: Start<Value>) {}
}

export type Eventually<Value> = Value | Later<Value>

/** Gives `done` the answer, now or later, and `fail` whatever is thrown on the way. */
export function settle<Value>(
  answer: Eventually<Value>,
  done: (value: Value) => void,
  fail: (thrown: unknown) => void,
): void {
  try {
    if (answer instanceof Later) answer.start((value) => settle(value, done, fail), fail)
    else done(answer)
  } catch (thrown) {
    fail(thrown)
  }
}

export function after<Value, Result>(
  answer: Eventually<Value>,
  use: (value: Value) => Eventually<Result>,
): Eventually<Result> {
  if (!(answer instanceof Later)) return use(answer)
  return new Later((done, fail) => settle(answer, (value) => settle(use(value), done, fail), fail))
}

/** Waits for a few answers, one after another. */
export function inTurn<Value>(answers: readonly Eventually<Value>[]): Eventually<Value[]> {
  return answers.reduce<Eventually<Value[]>>(
    (earlier, answer) => after(earlier, (values) => after(answer, (value) => [...values, value])),
    [],
  )
}
