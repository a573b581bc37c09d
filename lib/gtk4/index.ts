/**
 * Descriptions, typed attributes and ATContext for GTK 4 widgets.
 * @module gtk-access/gtk4
 */
export { setErrorHandler } from '../common/faults'
export { type ChartSize, setWords, type Words } from '../description/orca/words'
export type * from '../description/schema'
export type { GObjectClass } from '../gobject/namespaces'
export { editText } from '../gtk/described-text'
export {
  type ATContext,
  type ATContextSignals,
  createATContext,
  type DisplayLike,
  getATContext,
} from './attributes/at-context'
export type { AttributeName, AttributeValues } from './attributes/table'
export { announce, changed, makeAccessible, tableChanged, textEdited } from './describe'
export { type Feature, supports } from './supports'
export type { AbstractRole, GtkRole } from './roles'
export {
  type AccessibleAttributes,
  type AccessibleReading,
  getAccessible,
  setAccessible,
} from './attributes/set-accessible'
export type { WidgetLike } from './toolkit'
