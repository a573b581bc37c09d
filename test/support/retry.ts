/**
 * Options that let one test be tried again, when its error matches `failure`. Use them only where the cause is known
 * and is not ours: any other retry could hide an event that we lose. reporter.mts prints each retry with its cause.
 */
export function retryBecause(cause: string, failure: RegExp, count = 2) {
  return { retry: { count, condition: failure }, meta: { retryCause: cause } }
}
