// What event listeners and keystroke listeners share: their options, their errors and their ending.
import { printable, show } from '../common/printable'
import { callable, checked } from '../common/rules'
import { messageOf } from './errors'

/** A listener that is in place. It keeps the process alive until it is ended. */
export interface Subscription {
  /** Ends it. Nothing more is delivered once this is called; the promise waits for the registry. */
  dispose(): Promise<void>
  /** Calls `dispose`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void>
}

/** What every listener accepts. */
export interface ListenerOptions {
  /** Ends the listener when it is aborted. */
  signal?: AbortSignal
  /** Hears what the listener throws, and the loss of the bus. By default these become process warnings. */
  onError?: (error: unknown) => void
}

/** Throws unless a listener and its options can be used. */
export function checkListener(listener: unknown, { signal }: ListenerOptions): void {
  checked('The listener', listener, callable)
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw new TypeError(`signal is ${show(signal)}; pass the signal of an AbortController`)
  }
}

/** Passes an error to the user without letting it, or the handler's own, end the process. */
export function report(error: unknown, { onError }: ListenerOptions): void {
  const handle = async (): Promise<void> => (onError ? onError(error) : Promise.reject(error))
  handle().catch((unhandled: unknown) =>
    process.emitWarning(`An AT-SPI listener failed: ${printable(messageOf(unhandled))}`),
  )
}

/**
 * Runs `start`, and gives a subscription that runs `stop` once. If `start` fails, `stop` runs at once. A failure of
 * `stop` is ignored, since it means that the bus has gone and nothing is left to undo.
 */
export async function subscribe(
  start: () => Promise<void>,
  stop: () => Promise<unknown>,
  signal?: AbortSignal,
): Promise<Subscription> {
  const ignore = (): void => {}
  let stopping: Promise<void> | undefined
  const dispose = (): Promise<void> => {
    signal?.removeEventListener('abort', dispose)
    return (stopping ??= stop().then(ignore, ignore))
  }
  try {
    await start()
  } catch (error) {
    await dispose()
    throw error
  }
  if (signal?.aborted) await dispose()
  else signal?.addEventListener('abort', dispose)
  return { dispose, [Symbol.asyncDispose]: dispose }
}
