import { assertValid, oneOf } from '../common/rules'

/** Why a stream failed. */
export type StreamErrorCode = 'io' | 'not-supported' | 'no-permission'

const messages: Record<StreamErrorCode, string> = {
  io: 'The stream could not be read',
  'not-supported': 'The stream does not support that',
  'no-permission': 'Permission to read the stream is denied',
}
const codes = oneOf(Object.keys(messages))

/** Throw this from a content stream to give its reader an error. It is not reported as a fault. */
export class StreamError extends Error {
  /** Which kind of failure it is. */
  readonly code: StreamErrorCode

  constructor(code: StreamErrorCode, message: string = messages[code]) {
    assertValid('StreamError', 'code', code, codes)
    super(message)
    this.name = 'StreamError'
    this.code = code
  }
}
