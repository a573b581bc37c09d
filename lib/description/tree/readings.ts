// Reads a node's own fields, as checked copies that the author cannot change later. reader.ts reads its parts.
import { show } from '../../common/printable'
import { explain, isObject } from '../../common/rules'
import { checkBounds, plainDescription } from '../schema/checks'
import type { Action } from '../schema/description'
import type { Attributes, Rect } from '../schema/fields'
import type { RelationName } from '../schema/relations'
import type { TextRange } from '../schema/text'
import type { AccessibleNode } from './node'

/** The one empty record, so that two empty ones compare quickly. */
export const none = Object.freeze({})

export function toStrings(attributes: Attributes | undefined): Record<string, string> {
  if (!attributes) return none
  const present = Object.entries(attributes).filter(([, value]) => value !== null && value !== undefined)
  return Object.fromEntries(present.map(([name, value]) => [name, String(value)]))
}

export function toPixels(rect: Rect): Rect
export function toPixels(rect: Rect | undefined): Rect | undefined
export function toPixels(rect: Rect | undefined): Rect | undefined {
  if (!rect) return undefined
  const { round } = Math
  return { x: round(rect.x), y: round(rect.y), width: round(rect.width), height: round(rect.height) }
}

export function contains(rect: Rect, x: number, y: number): boolean {
  return x >= rect.x && y >= rect.y && x < rect.x + rect.width && y < rect.y + rect.height
}

export function readAttributes(node: AccessibleNode): Record<string, string> {
  return toStrings(node.read('attributes', node.description.attributes))
}

/** A node's own bounds. Undefined for a node that fills its parent. */
export function readBounds(node: AccessibleNode): Rect | undefined {
  return toPixels(node.read('bounds', node.description.bounds))
}

/** A relation's targets as the author gave them: widgets, ids and descriptions. */
export type RawRelations = Partial<Record<RelationName, (string | object)[]>>

/** Reads a node's relations, or those of a part that has no node. */
export function readRelations(node: AccessibleNode, description = node.description): RawRelations {
  const given = node.read('relations', description.relations)
  if (!given) return none
  const relations: RawRelations = {}
  for (const name of Object.keys(given) as RelationName[]) {
    const targets = [node.read(`relations.${name}`, given[name])]
      .flat()
      .filter((target) => target !== undefined && target !== null)
    if (targets.length > 0) relations[name] = targets.map(plainDescription) as (string | object)[]
  }
  return relations
}

/** Shallow equality of records or arrays, one level deeper for arrays inside. */
export function same(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, at) => item === b[at])
  const [left, right] = [a as Record<string, unknown>, b as Record<string, unknown>]
  let surplus = 0
  for (const key in left) {
    const value = left[key]
    if (value !== right[key] && !(Array.isArray(value) && same(value, right[key]))) return false
    surplus++
  }
  return surplus === Object.keys(right).length
}

export const isToolkitObject = (target: unknown): target is object =>
  isObject(target) && '__gtype__' in target

export function readActions(node: AccessibleNode): readonly Action<unknown>[] {
  return node.read('actions', node.description.actions) ?? []
}

/** Undefined if the node has no text, or the author's function is at fault. */
export const readText = (node: AccessibleNode): string | undefined =>
  node.read('text.get', node.description.text?.get)

/** The caret as a string index, or undefined if there is none. */
export function readCaret(node: AccessibleNode): number | undefined {
  const index = node.read('text.caret', node.description.text?.caret) ?? -1
  return index < 0 ? undefined : index
}

/** The author's selected ranges, in string indexes. They may be empty, reversed or beyond the text. */
export const readTextSelections = (node: AccessibleNode): readonly TextRange[] =>
  node.read('text.selections', node.description.text?.selections) ?? []

export function documentAttributes(node: AccessibleNode): Record<string, string> {
  return toStrings(node.read('document.attributes', node.description.document?.attributes))
}

interface NamedRange {
  min: number
  max: number
  text: string | undefined
}

export function readValue(node: AccessibleNode): number {
  return node.read('value.get', node.description.value?.get) ?? 0
}

export function readRange(node: AccessibleNode): { min: number; max: number } {
  const min = node.read('value.min', node.description.value?.min) ?? 0
  const max = node.read('value.max', node.description.value?.max) ?? 100
  const inverted = checkBounds(min, max)
  if (inverted) node.fault('value', explain('value', inverted))
  return { min, max: Math.max(min, max) }
}

export function readSubRanges(node: AccessibleNode): NamedRange[] {
  const ranges = node.read('value.ranges', node.description.value?.ranges) ?? []
  return ranges.map(({ min, max, text, name }) => ({
    min,
    max,
    text: text ?? (name && node.tree.host.translate(name)),
  }))
}

export function readValueText(node: AccessibleNode, value: number): string | undefined {
  const described = node.description.value
  const own = node.read('value.text', described?.text, value)
  if (own !== undefined || !described?.ranges) return own
  return readSubRanges(node).findLast(({ min, max }) => value >= min && value <= max)?.text
}

/** A relation's targets: nodes of the same tree, or whatever `foreign` makes of a widget. */
export function resolveTargets<Foreign>(
  node: AccessibleNode,
  name: RelationName,
  targets: readonly (string | object)[],
  foreign: (target: object) => Foreign | null | undefined,
): (AccessibleNode | Foreign)[] {
  return targets.flatMap((target): (AccessibleNode | Foreign)[] => {
    const outside = typeof target === 'string' ? undefined : foreign(target)
    // `foreign` gives null for a widget that has been destroyed, which is not a fault.
    if (outside === null) return []
    const found = outside ?? node.tree.find(target, true)
    if (found) return [found]
    const what = typeof target === 'string' ? `the id ${show(target)}` : 'a target'
    node.fault(
      `relations.${name}`,
      `relations.${name} has ${what}, which is not a widget or one of this widget's parts`,
    )
    return []
  })
}
