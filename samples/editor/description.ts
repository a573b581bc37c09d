// The text, in string indexes, and its layout. Offsets, words, lines, extents and events follow from those.
import type { Description } from 'gtk-access/gtk3'
import type { RichText } from './document'
import type { Page } from './page'

interface EditorWidget {
  readonly document: RichText
  readonly page: Page
  follow(uri: string): void
  queueDraw(): void
}

export const editorDescription: Description<EditorWidget> = {
  role: 'textbox',
  name: 'Document',
  states: { multiline: true },
  text: {
    get() {
      return this.document.text
    },
    replace(start, end, text) {
      this.document.replace(start, end, text)
    },
    caret() {
      return this.document.caret
    },
    setCaret(index) {
      this.document.select(index, index)
    },
    selections() {
      return [this.document.selection]
    },
    setSelections(ranges) {
      const { caret } = this.document
      const { start, end } = ranges[0] ?? { start: caret, end: caret }
      if (ranges.length <= 1) this.document.select(start, end)
      return ranges.length <= 1
    },
    defaultAttributes: { 'family-name': 'Serif', size: 12, weight: 400, style: 'normal' },
    spans() {
      return this.document.runs.map(({ start, end, format }) => ({
        start,
        end,
        attributes: {
          size: format.heading ? 21 : undefined,
          weight: format.bold || format.heading ? 700 : undefined,
          style: format.italic ? 'italic' : undefined,
          underline: format.uri ? 'single' : undefined,
        },
      }))
    },
    links() {
      return this.document.runs.flatMap(({ start, end, format: { uri } }) =>
        uri ? [{ start, end, uri, activate: () => this.follow(uri) }] : [],
      )
    },
    layout() {
      return this.page.layout
    },
    origin() {
      return this.page.origin
    },
    scrollTo(start) {
      this.page.reveal(start)
      this.queueDraw()
    },
  },
}
