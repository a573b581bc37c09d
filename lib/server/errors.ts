const standardErrors = 'org.freedesktop.DBus.Error'

type Standard =
  | 'Failed'
  | 'InvalidArgs'
  | 'LimitsExceeded'
  | 'PropertyReadOnly'
  | `Unknown${'Method' | 'Object' | 'Property'}`

export const errorName = (kind: Standard): string => `${standardErrors}.${kind}`

/** What a client is told in place of an answer. It is no fault of ours or of the author's. */
export class Refusal extends Error {
  constructor(
    readonly errorName: string,
    text: string,
  ) {
    super(text)
  }
}

export function refuse(kind: Standard, text: string): never {
  throw new Refusal(errorName(kind), text)
}
