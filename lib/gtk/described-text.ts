// Lets the Edit menu and `editText` find a described widget's text, in an app that has loaded descriptions at all.
import { assertValid, count, isObject, oneOf, record, string } from '../common/rules'
import type { FocusedText } from '../description/keyboard'
import type { EditCommand, TextEdit } from '../description/schema/text'

export type { FocusedText }

type Finder = (widget: object) => FocusedText | undefined

let find: Finder | undefined

export function offerDescribedText(finder: Finder): void {
  find = finder
}

export const describedTextOf: Finder = (widget) => find?.(widget)

/**
 * Edits a widget's described text as the user would, so that Undo covers it: for a drawn menu, or a completion that is
 * clicked. It acts on the text that has the focus within the widget.
 */
export function editText(widget: object, edit: EditCommand | TextEdit): void {
  const commands = oneOf(['undo', 'redo', 'cut', 'copy', 'paste', 'delete', 'selectAll'])
  const range = record({ start: count, end: count, text: string }, ['start'])
  assertValid('editText', 'edit', edit, isObject(edit) ? range : commands)
  const focused = isObject(widget) ? describedTextOf(widget) : undefined
  if (!focused) throw new TypeError('editText: the widget has no described text that can have the focus')
  if (typeof edit === 'string') return void focused[edit]()
  const { start, end = start, text = '' } = edit
  if (end < start || end > focused.length)
    throw new RangeError(
      `editText: ${start} to ${end} is not a range of the text, which is ${focused.length} long`,
    )
  focused.replace(start, end, text)
}
