// Finds methods that were meant for a slot and would silently never run.
import { reportFault } from '../../common/faults'
import { show } from '../../common/printable'
import { nearest } from '../../common/suggest'
import { whenIdle } from '../../gobject/idle'
import type { GObjectClass } from '../../gobject/namespaces'
import { classFamilies, familyOf, interfaces } from '../slots/families'

const prefixes = [...classFamilies, ...interfaces.values()].map(({ name }) => name.toLowerCase())
const bare = (slot: string): string => slot.slice(slot.indexOf('_') + 1)

function suggestion(key: string, available: string[]): string | undefined {
  const [, prefix, rest = key] = /^([A-Za-z]+)_(.+)$/.exec(key) ?? []
  const byBareName = (word: string, tolerance?: number): string | undefined => {
    const match = nearest(word, available.map(bare), tolerance)
    return available.find((slot) => bare(slot) === match)
  }
  if (prefix === 'virtual' || prefix === 'vfunc') return byBareName(rest) ?? ''
  if (prefix !== undefined && prefixes.includes(prefix.toLowerCase())) {
    return nearest(key, available, 3) ?? nearest(key, familyOf.keys()) ?? byBareName(rest) ?? ''
  }
  if (prefix === undefined)
    return available.find((slot) => slot.replace('_', '').toLowerCase() === key.toLowerCase())
  // C's spelling, or a slot's with a slip in its prefix.
  return byBareName(key, 0) ?? nearest(key, available, 2)
}

/** Throws if one of a class's own methods looks like a slot but is none that the class can fill. */
export function checkSlotNames(type: GObjectClass): void {
  const prototype = type.prototype as object
  const inherited = Object.getPrototypeOf(prototype) as object
  const available = [...familyOf.keys()].filter((slot) => slot in inherited)
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    const where = `${type.name}.${key}`
    const family = familyOf.get(key)
    if (family && !(key in inherited)) {
      const fix = family.isInterface
        ? `add '${family.name}' to implementing()`
        : `derive the class from ${family.namespace}.${family.name}`
      throw new TypeError(`${where} is a slot of ${family.namespace}${family.name}; ${fix}`)
    }
    if (family && typeof value !== 'function') {
      throw new TypeError(
        `${where} is ${value === undefined ? 'an accessor' : show(value)}; it must be a method`,
      )
    }
    const meant = family ? undefined : suggestion(key, available)
    if (meant === undefined) continue
    const advice = /finalize|dispose/i.test(key)
      ? '; use onFinalize()'
      : meant && `; did you mean "${meant}"?`
    throw new TypeError(`${where} is not a slot${advice}`)
  }
}

const checked = new WeakSet<object>()

/**
 * Reports a slot that was given as a field. Fields exist only once every constructor has returned, so this looks at a
 * class's first instance later.
 */
export function checkFieldsSoon(instance: object): void {
  const type = instance.constructor
  if (checked.has(type)) return
  checked.add(type)
  const held = new WeakRef(instance)
  whenIdle(() => {
    for (const key of Object.keys(held.deref() ?? {}).filter((each) => familyOf.has(each)))
      reportFault(
        `${type.name}.${key}`,
        `${type.name}.${key} is a field, which ATK never calls; it must be a method`,
      )
  })
}
