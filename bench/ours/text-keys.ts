// An editor whose keys are timed. A line `FORM SHAPE BYTES` gives it that text, and is answered once it has the focus. A
// line that is a number is answered once that many keys have come, with the microseconds that each took.
import { createInterface } from 'node:readline'
import { type Description, makeAccessible, textEdited } from 'gtk-access/gtk3'
import { Gtk, type GtkTypes } from '../../samples/support/gtk3'

interface Signals {
  on(signal: string, handler: (event: { type: number }) => boolean): void
}

const keyPress = 8
const sentence = 'The quick brown fox 😀 jumps over the lazy dog.'

Gtk.init(null)
const window = new Gtk.Window({ title: 'Text' })
const box = new Gtk.Box()
window.add(box)

let times: number[] = []
let expected = Infinity

function answerIfDone(): void {
  if (times.length < expected) return
  console.log(JSON.stringify(times))
  ;[times, expected] = [[], Infinity]
}

function makeEditor([form, shape, bytes]: string[]): { widget: GtkTypes.Widget; recentre(): void } {
  const line = sentence + (shape === 'lines' ? '\n' : ' ')
  const count = Math.round(Number(bytes) / Buffer.byteLength(line))
  const middle = (count >> 1) * line.length + 6
  let [text, caret] = [line.repeat(count), middle]
  const description: Description<GtkTypes.DrawingArea> = {
    role: 'textbox',
    states: { multiline: true },
    text: {
      keyboard: true,
      reportsEdits: form !== 'plain',
      get: () => text,
      // A `reported` text stands for one in a buffer of the author's, whose cost is not ours. The others are strings.
      replace(start, end, inserted) {
        if (form !== 'reported') text = text.slice(0, start) + inserted + text.slice(end)
        if (form !== 'plain') textEdited(this, { start, end, text: inserted })
      },
      caret: () => caret,
      setCaret: (index) => void (caret = index),
    },
  }
  class Editor extends Gtk.DrawingArea {}
  makeAccessible(Editor, description)
  const widget = new Editor({ widthRequest: 10, heightRequest: 10 })
  box.add(widget)
  window.showAll()

  let start = 0
  const signals = widget as object as Signals
  signals.on('event', () => ((start = performance.now()), false))
  signals.on('event-after', ({ type }) => {
    if (type === keyPress) times.push(1000 * (performance.now() - start))
    answerIfDone()
    return false
  })
  return { widget, recentre: () => void (caret = middle) }
}

const editors = new Map<string, ReturnType<typeof makeEditor>>()

createInterface({ input: process.stdin }).on('line', (line) => {
  if (/^\d+$/.test(line)) return ((expected = Number(line)), answerIfDone())
  const editor = editors.get(line) ?? makeEditor(line.split(' '))
  editors.set(line, editor)
  editor.recentre()
  editor.widget.grabFocus()
  console.log('ready')
})
Gtk.main()
