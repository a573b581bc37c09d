// Warns of the keys in a description that the running GTK cannot carry.
import type { AccessibleNode } from '../../description/node'
import { isObject } from '../../common/rules'
import { askFor } from '../features'

const sections = new Set(['value', 'text', 'children', 'selection', 'table', 'document', 'image'])

const givenKeys = (object: object): [string, unknown][] =>
  Object.entries(object).filter(([, value]) => value !== undefined && value !== null)

/** Relations, attributes and actions are checked where they are read. */
export function warnOfLosses(node: AccessibleNode): void {
  for (const [key, value] of givenKeys(node.description)) {
    if (!sections.has(key) || !isObject(value)) askFor(key)
    else for (const [inner] of givenKeys(value)) askFor(`${key}.${inner}`)
  }
  for (const [state, value] of givenKeys(node.read('states', node.description.states) ?? {})) {
    if (value !== false) askFor(`states.${state}`)
  }
}
