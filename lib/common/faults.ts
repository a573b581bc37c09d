import { printable, show } from './printable'

/** Receives a report that one of your functions threw or returned nonsense. `error.cause` is what it threw. */
export type ErrorHandler = (error: Error) => void

const printToConsole: ErrorHandler = (error) => {
  const stack = error.cause instanceof Error ? error.cause.stack?.split('\n') : undefined
  const frames = stack?.filter((line) => line.startsWith('    at ')) ?? []
  console.error([`gtk-access: ${error.message}`, ...frames].map(printable).join('\n'))
}

let handler = printToConsole
const reportedSites = new Set<string>()

/**
 * Replaces the handler that hears of faults in your functions. The default prints to standard error, and
 * `null` restores it. Each handler hears of each faulty function once.
 * @returns the previous handler
 */
export function setErrorHandler(next: ErrorHandler | null): ErrorHandler {
  if (next !== null && typeof next !== 'function') {
    throw new TypeError(`setErrorHandler: the handler is ${show(next)}; it must be a function or null`)
  }
  const previous = handler
  handler = next ?? printToConsole
  reportedSites.clear()
  return previous
}

/** Tells the author of a fault, once for each `site`: a screen reader asks the same question many times. */
export function reportFault(site: string, message: string, cause?: unknown): void {
  if (reportedSites.has(site)) return
  reportedSites.add(site)
  const error = new Error(message, cause === undefined ? undefined : { cause })
  const printBoth = (failure: unknown): void => {
    printToConsole(error)
    if (failure !== error) printToConsole(new Error(`the error handler threw ${show(failure)}`))
  }
  try {
    const result: unknown = handler(error)
    if (result instanceof Promise) result.catch(printBoth)
  } catch (failure) {
    printBoth(failure)
  }
}

/** Reports what the function named by `site` threw. */
export function reportThrown(site: string, thrown: unknown): void {
  reportFault(site, `${site} threw ${show(thrown)}`, thrown)
}

/** Reports the rejection of a function that was async, since nobody awaits it and Node would exit. */
export function watchRejection(site: string, result: unknown): void {
  if (result instanceof Promise) result.catch((thrown: unknown) => reportThrown(site, thrown))
}

/** Calls one of the app's functions. A throw that reached node-gtk would end the main loop. */
export function callSafely(site: string, call: () => unknown): unknown {
  try {
    const result = call()
    watchRejection(site, result)
    return result
  } catch (thrown) {
    reportThrown(site, thrown)
    return undefined
  }
}
