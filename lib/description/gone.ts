import type { Host } from './host'
import { type AccessibleNode, placeholder } from './node'
import { AccessibleTree } from './tree'

/** A host that is nowhere, and does nothing. */
export const noHost: Host = {
  atspiVersion: Infinity,
  notify: () => undefined,
  measure: () => {
    throw new Error('there is no toolkit to measure it with')
  },
  translate: (name) => name.replace('-', ' '),
  grabFocus: () => false,
  origin: () => undefined,
  area: () => undefined,
  realChildCount: () => 0,
  announce: () => undefined,
  presentsAlert: () => false,
  wait: () => undefined,
  copy: () => undefined,
  paste: () => undefined,
}

/** Stands in for a node that has gone. It gives the empty answer to everything, and keeps nothing else alive. */
export const goneNode: AccessibleNode = new AccessibleTree(noHost, undefined, '', placeholder).root
goneNode.defunct = true
