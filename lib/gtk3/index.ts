/**
 * Descriptions for GTK 3 widgets.
 * @module gtk-access/gtk3
 */
export { setErrorHandler } from '../common/faults'
export { type ChartSize, setWords, type Words } from '../description/orca/words'
export type * from '../description/schema'
export type { GObjectClass } from '../gobject/namespaces'
export { editText } from '../gtk/described-text'
export { announce, changed, makeAccessible, setAccessibleClass, tableChanged, textEdited } from './describe'
export type { WidgetLike } from './toolkit'
