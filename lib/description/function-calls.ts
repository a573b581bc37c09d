import { types } from 'node:util'
import type { AnyDescription } from './node'

/** How many reads have run one of an author's functions. An answer that leaves it alone came from plain values. */
export const functionCalls = { count: 0 }

const verdicts = new WeakMap<object, boolean>()

function hasGetter(object: unknown): boolean {
  if (typeof object !== 'object' || object === null) return false
  const isBare = [Object.prototype, Array.prototype, null].includes(
    Object.getPrototypeOf(object) as object | null,
  )
  if (!isBare || types.isProxy(object)) return true
  return Object.values(Object.getOwnPropertyDescriptors(object)).some(({ get }) => get !== undefined)
}

/** Whether what looks like a plain value in a description may come from a getter, which the count would miss. */
export function mayHideFunctions(description: AnyDescription): boolean {
  let verdict = verdicts.get(description)
  if (verdict === undefined) {
    const { actions, document, image, table, value } = description
    verdict = [description, actions, document, image, table, value].some(hasGetter)
    verdicts.set(description, verdict)
  }
  return verdict
}
