// The text, in string indexes, and its layout. Offsets, words, lines, extents and events follow from those.
import type { Description } from 'gtk-access/gtk3'
import type { EditorView } from './view'

export const editorDescription: Description<{ readonly view: EditorView }> = {
  role: 'textbox',
  name: 'Document',
  states: { multiline: true },
  text: {
    get() {
      return this.view.document.text
    },
    replace(start, end, text) {
      this.view.document.replace(start, end, text)
    },
    caret() {
      return this.view.document.caret
    },
    setCaret(index) {
      this.view.document.select(index, index)
    },
    selections() {
      return [this.view.document.selection]
    },
    setSelections(ranges) {
      const { caret } = this.view.document
      const { start, end, startIsActive } = ranges[0] ?? { start: caret, end: caret }
      const [anchor, active] = startIsActive ? [end, start] : [start, end]
      if (ranges.length <= 1) this.view.document.select(anchor, active)
      return ranges.length <= 1
    },
    defaultAttributes: { 'family-name': 'Serif', size: 12, weight: 400, style: 'normal' },
    spans() {
      return this.view.document.runs.map(({ start, end, format }) => ({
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
      return this.view.document.runs.flatMap(({ start, end, format: { uri } }) =>
        uri ? [{ start, end, uri, activate: () => this.view.follow(uri) }] : [],
      )
    },
    layout() {
      return this.view.page.layout
    },
    origin() {
      return this.view.page.origin
    },
    scrollTo(start) {
      this.view.reveal(start)
    },
  },
}
