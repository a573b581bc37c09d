// A document with ten spans on each line and a link on every fifth, on the GTK whose version is the argument. Each line
// of input, `FORM LINES`, gives the focus to such a document, with the caret in its middle.
import { createInterface } from 'node:readline'
import type { Description, PangoLayoutLike, TextLink, TextSpan } from 'gtk-access/gtk3'
import { requireNamespace } from '../../samples/support/gi'

interface Widget {
  grabFocus(): void
  show(): void
  createPangoLayout(text: string): PangoLayoutLike & { setWidth(width: number): void }
}
type Box = Widget & Partial<Record<'add' | 'append' | 'setChild', (child: Widget) => void>>

const version = process.argv[2]
const Gtk = requireNamespace<{
  init(...args: null[]): void
  DrawingArea: new (properties: object) => Widget
  Box: new () => Box
  Window: new (properties: object) => Box
}>('Gtk', `${version}.0`)
const GLib = requireNamespace<{ MainLoop: { new: (context: null, isRunning: boolean) => { run(): void } } }>(
  'GLib',
  '2.0',
)
// eslint-disable-next-line @typescript-eslint/no-require-imports -- only one toolkit may be loaded
const { makeAccessible } = require(`gtk-access/gtk${version}`) as {
  makeAccessible: <Drawn>(type: new (properties: object) => Drawn, description: Description<Drawn>) => void
}

Gtk.init(...(version === '3' ? [null] : []))
const box = new Gtk.Box()
const window = new Gtk.Window({ title: 'Document', child: box })
box.show()
window.show()

const layouts = new Map<string, PangoLayoutLike>()

/** Lays a text out, as drawing it would. Pango takes seconds over a long one, so the documents share them. */
function layoutOf(text: string): PangoLayoutLike {
  const known = layouts.get(text)
  if (known) return known
  const layout = window.createPangoLayout(text)
  layout.setWidth(600 * 1024)
  layout.getLineCount()
  layouts.set(text, layout)
  return layout
}

function makeDocument(form: string, lineCount: number): Widget {
  const [spans, links]: [TextSpan[], TextLink<unknown>[]] = [[], []]
  let [text, caret] = ['', 0]
  for (let line = 0; line < lineCount; line++) {
    if (line === lineCount / 2) caret = text.length
    const words = `Line ${line} goes north past Tromsø to the open sea`.split(' ')
    for (const [index, word] of words.entries()) {
      const range = { start: text.length, end: text.length + word.length }
      spans.push({ ...range, attributes: { weight: index % 2 ? 700 : 400 } })
      if (index === 5 && line % 5 === 1) links.push({ ...range, uri: `https://example.org/${line}` })
      text += word + (index === words.length - 1 ? '\n' : ' ')
    }
  }

  class Document extends Gtk.DrawingArea {
    spans = spans
    links = links
    layout = layoutOf(text)
  }
  makeAccessible(Document, {
    role: 'textbox',
    name: `${form} ${lineCount}`,
    states: { multiline: true },
    text: {
      keyboard: true,
      reportsEdits: form === 'reported',
      get: () => text,
      caret: () => caret,
      setCaret: (index) => void (caret = index),
      spans() {
        return this.spans
      },
      links() {
        return this.links
      },
      layout() {
        return this.layout
      },
    },
  })
  const document = new Document({ widthRequest: 200, heightRequest: 400 })
  ;(box.append ?? box.add)?.call(box, document)
  document.show()
  return document
}

const documents = new Map<string, Widget>()

createInterface({ input: process.stdin }).on('line', (line) => {
  const [form = '', lineCount] = line.split(' ')
  const document = documents.get(line) ?? makeDocument(form, Number(lineCount))
  documents.set(line, document)
  document.grabFocus()
})
GLib.MainLoop.new(null, false).run()
