// The keys of a text that has `keyboard: true`.
import type { Pattern } from '../bindings'
import { FocusedText } from './focused-text'

export { type FocusedText, focusedTextOf } from './focused-text'

export const textKeys: Pattern = (item) => ({
  'Primary+A': () => new FocusedText(item, () => undefined).selectAll(),
})
