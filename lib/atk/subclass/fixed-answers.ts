// Lets the addon repeat an answer that came from plain values alone, so that no script runs for it again.
import { functionCalls } from '../../description/function-calls'
import { addon, type GType } from '../../gobject/addon'
import { typeFromFunction } from '../../gobject/types'
import type { Method } from '../slots/slot'

/** A method of a class whose answers may be fixed, while it gives true. The class calls `addon.forgetAnswers` on a change. */
export const isSettled = Symbol('isSettled')

interface Fixable {
  [isSettled](): boolean
}

/** Those that depend on nothing but a description, and have a form that native/fixed.c knows. */
// prettier-ignore
const fixable = new Set([
  'action_getNActions', 'component_getAlpha', 'component_getLayer', 'component_getMdiZorder',
  'document_getCurrentPageNumber', 'document_getDocumentType', 'document_getPageCount', 'image_getImageDescription',
  'object_getDescription', 'object_getName', 'object_getObjectLocale', 'object_getRole', 'table_getNColumns',
  'table_getNRows', 'table_refAt', 'value_getIncrement', 'value_getRange', 'value_getValueAndText',
])

let nativeCalls = 0

/** What an inherited slot says can change at any time. */
export function noteNativeCall(): void {
  nativeCalls++
}

const variableReads = (): number => nativeCalls + functionCalls.count

export const mayBeFixed = (prototype: object, slot: string): boolean =>
  isSettled in prototype && fixable.has(slot)

/** `served` is the C form of a slot. */
export function fixingAnswer(slot: string, served: Method): Method {
  const boxed: GType = slot === 'value_getRange' ? typeFromFunction('Atk', 'atk_range_get_type') : 0
  return function (...args) {
    const before = variableReads()
    const answer = served.apply(this, args)
    if (variableReads() === before && (this as Fixable)[isSettled]()) addon.fixAnswer(boxed)
    return answer
  }
}
