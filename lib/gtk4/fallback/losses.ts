// Warns of the keys in a description that the fallback cannot carry.
import { isObject } from '../../common/rules'
import type { AccessibleNode } from '../../description/tree/node'
import { carriesKey, fallbackSince } from '../description-features'
import { warnOnce } from '../features'
import { minorVersion } from '../toolkit'

export function askForKey(key: string): void {
  if (minorVersion < fallbackSince)
    warnOnce('The fallback', `needs GTK 4.${fallbackSince}, and this is GTK 4.${minorVersion}`)
  else if (!carriesKey(key)) warnOnce(key, 'does not reach clients on the fallback')
}

const sections = new Set(['value', 'text', 'children', 'selection', 'table', 'document', 'image'])

const givenKeys = (object: object): [string, unknown][] =>
  Object.entries(object).filter(([, value]) => value !== undefined && value !== null)

/** Relations, attributes and actions are checked where they are read. */
export function warnOfLosses(node: AccessibleNode): void {
  for (const [key, value] of givenKeys(node.description)) {
    if (!sections.has(key) || !isObject(value)) askForKey(key)
    else for (const [inner] of givenKeys(value)) askForKey(`${key}.${inner}`)
  }
  for (const [state, value] of givenKeys(node.read('states', node.description.states) ?? {})) {
    if (value !== false) askForKey(`states.${state}`)
  }
}
