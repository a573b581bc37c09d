// The shape of each interface's file.
import type { AccessibleNode } from '../description/node'
import type { methodSignatures, NodeInterface, propertySignatures } from '../protocol/signatures'
import type { Server } from './server'

/** Who is asked. A node that has gone gives the empty answer to everything. */
export interface Subject {
  node: AccessibleNode
  server: Server
}

/**
 * Gets arguments of the right types, but of any value. Gives the one output, or an array if there are several; or
 * a `Later` of that.
 */
export type Answer = (subject: Subject, ...inputs: never[]) => unknown

/** An answer for each member of an interface. */
export interface Answers<Name extends NodeInterface> {
  /** Whether a node's description gives it the interface. */
  isFor(node: AccessibleNode): unknown
  properties: Record<keyof (typeof propertySignatures)[Name], Answer>
  methods: Record<keyof (typeof methodSignatures)[Name], Answer>
  /** For the properties that a client can write. */
  setters?: Partial<Record<keyof (typeof propertySignatures)[Name], Answer>>
}

/** An answer that is sent before its work is done, for work that may not return soon. */
export class ReplyFirst {
  constructor(
    readonly output: unknown,
    readonly work: () => void,
  ) {}
}
