// Reads a text's spans and links, which may be too many to check on each use.
import type { TextModel } from './model'

const noItems: readonly never[] = []

/** Runs work on the author's list. If that throws, the fault is reported, and the work is run on an empty list. */
export function useUnchecked<Item, Result>(
  { node, source, masked }: TextModel,
  key: 'spans' | 'links',
  work: (list: readonly Item[]) => Result,
): Result {
  const given: unknown = masked || node.defunct ? undefined : source[key]
  try {
    const list: unknown = (typeof given === 'function' ? given.call(node.tree.owner) : given) ?? noItems
    if (list instanceof Promise) list.catch(() => undefined)
    if (!Array.isArray(list)) throw new TypeError()
    return work(list as Item[])
  } catch {
    // The full check says what is wrong, and where.
    node.read(`text.${key}`, given)
    return work(noItems)
  }
}

/**
 * Reads a field in a loop over many of the author's objects. V8 gives each `{ ...range, attributes }` a shape of its own,
 * and a plain read of those takes ten times as long.
 */
export const fieldOf = <Item extends object, Key extends keyof Item>(item: Item, key: Key): Item[Key] =>
  Reflect.get(item, key)
