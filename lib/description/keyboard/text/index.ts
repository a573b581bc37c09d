// The keys of a text that has `keyboard: true`.
import type { Pattern } from '../bindings'
import { FocusedText } from './focused-text'

export { FocusedText, focusedTextOf } from './focused-text'

export const textKeys: Pattern = (item, context) => {
  const text = new FocusedText(item)
  return {
    'Primary+A': () => text.selectAll(),
    Character: () => text.type(context.text),
    Space: () => text.type(' '),
  }
}
