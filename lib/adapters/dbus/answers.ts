// What a table of answers looks like, and how an answer refuses.
import type { AccessibleNode } from '../../description/tree/node'
import type { methodSignatures, NodeInterface, propertySignatures } from '../../protocol/interfaces'
import type { Server } from './server'

/** The node that a call is about. A node that has gone gives the empty answer to everything. */
export interface Subject {
  node: AccessibleNode
  server: Server
}

/**
 * Answers one member. Its arguments have the right types, but any values. It gives the one output, or an array if there
 * are several; or a `Later` of that.
 */
export type Answer = (subject: Subject, ...inputs: never[]) => unknown

/** An answer for each member of an interface. */
export interface Answers<Name extends NodeInterface> {
  properties: Record<keyof (typeof propertySignatures)[Name], Answer>
  methods: Record<keyof (typeof methodSignatures)[Name], Answer>
  /** The setters of the properties that a client can write. */
  setters?: Partial<Record<keyof (typeof propertySignatures)[Name], Answer>>
}

/** An answer that is sent before its work is done, for work that may not return soon. */
export class ReplyFirst {
  constructor(
    readonly output: unknown,
    readonly work: () => void,
  ) {}
}

const standardErrors = 'org.freedesktop.DBus.Error'

type Standard =
  | 'Failed'
  | 'InvalidArgs'
  | 'LimitsExceeded'
  | 'PropertyReadOnly'
  | `Unknown${'Method' | 'Object' | 'Property'}`

export const errorName = (kind: Standard): string => `${standardErrors}.${kind}`

/** The D-Bus error that a client gets in place of an answer. It is no fault of ours or of the author's. */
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

/** The answer of a member that only passes its arguments to a query. */
export const asking =
  (query: (node: AccessibleNode, ...inputs: never[]) => unknown): Answer =>
  ({ node }, ...inputs) =>
    query(node, ...inputs)
