// The client's error, and how to carry on past one that concerns a single node.
/**
 * Why a call failed.
 *
 * - `no-bus`: there is no accessibility bus, or the connection to it has ended.
 * - `no-app`: no such application appeared in time, or several did.
 * - `app-gone`: the application has quit.
 * - `timeout`: the application is running but did not answer in time.
 * - `defunct`: the application no longer has this node.
 * - `unsupported`: the node, or its toolkit, does not offer what was asked for.
 * - `failed`: the application refused, or gave an answer of the wrong type.
 */
export type AtspiErrorCode =
  'no-bus' | 'no-app' | 'app-gone' | 'timeout' | 'defunct' | 'unsupported' | 'failed'

/** A failure of the bus or of an application on it. Bad arguments are `TypeError`s and `RangeError`s. */
export class AtspiError extends Error {
  /** Always `AtspiError`. */
  override readonly name = 'AtspiError'
  /** Why the call failed. */
  readonly code: AtspiErrorCode

  /** Makes an error with a code and a message. */
  constructor(code: AtspiErrorCode, message: string) {
    super(message)
    this.code = code
  }
}

/** Whether an error concerns one node or one call, so that the rest of the app can still be read. */
export function isLocalFailure(error: unknown): boolean {
  return error instanceof AtspiError && ['defunct', 'unsupported', 'failed'].includes(error.code)
}

/** The answer, or `undefined` if this one node could not give it. A dead or frozen app still throws. */
export function optional<T>(answer: Promise<T>): Promise<T | undefined> {
  return answer.catch((error: unknown) => {
    if (isLocalFailure(error)) return undefined
    throw error
  })
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
