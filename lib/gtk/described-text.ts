// Lets the Edit menu find a described widget's text, in an app that has loaded descriptions at all.
import type { FocusedText } from '../description/keyboard'

export type { FocusedText }

type Finder = (widget: object) => FocusedText | undefined

let find: Finder | undefined

export function offerDescribedText(finder: Finder): void {
  find = finder
}

export const describedTextOf: Finder = (widget) => find?.(widget)
