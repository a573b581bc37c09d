// A drawn rich-text editor. Control with B or I formats the selection, and with Enter or a click follows a link.
import { announce, changed, makeAccessible } from 'gtk-access/gtk3'
import type { Cairo } from '../support/cairo'
import { Gtk, type GtkTypes } from '../support/gtk3'
import { Canvas, type Key, runApp } from '../support/gtk3-app'
import { editorDescription } from './description'
import { type Format, RichText } from './document'
import { Page } from './page'

const example: [string, Format?][] = [
  ['Rehearsal notes\n', { heading: true }],
  ['We meet on '],
  ['Thursday at seven', { bold: true }],
  [', in the small room.\nBring the new arrangement of '],
  ['Harbour Lights', { italic: true }],
  ['. The bridge is eight bars longer now, and the drums stay out until the last chorus.\nRead '],
  ['the set list', { uri: 'https://example.org/set-list' }],
  [' first, and put your free evenings in '],
  ['the calendar', { uri: 'https://example.org/calendar' }],
  ['.'],
]

class Editor extends Canvas {
  readonly document = new RichText(example, () => this.#update())
  readonly page = new Page(this.createPangoLayout(null), this.document)

  constructor(private readonly status: GtkTypes.Label) {
    super(640, 340)
    this.on('size-allocate', () => {
      this.page.resize(this.getAllocatedWidth(), this.getAllocatedHeight())
      changed(this)
    })
  }

  #update(): void {
    this.page.update()
    this.page.reveal(this.document.caret)
    this.queueDraw()
    changed(this)
  }

  #report(message: string): void {
    this.status.setText(message)
    announce(this, message)
  }

  /** The example's addresses lead nowhere, so it only says where the link goes. */
  follow(uri: string): void {
    this.#report(`Link to ${uri}`)
  }

  toggle(style: 'bold' | 'italic'): void {
    const { start, end } = this.document.selection
    if (start === end) return this.#report('Select some text first')
    this.#report(`${style === 'bold' ? 'Bold' : 'Italic'} ${this.document.toggle(style) ? 'on' : 'off'}`)
  }

  protected paint(cr: Cairo): void {
    this.page.draw(cr, this.focused)
  }

  #move({ name, control, shift }: Key): boolean {
    const { document } = this
    const sideways = name === 'Left' ? -1 : name === 'Right' ? 1 : 0
    const index = sideways
      ? document.neighbour(control ? 'word' : 'grapheme', sideways)
      : this.page.indexAfterKey(name)
    if (index !== undefined) document.select(shift ? document.anchor : index, index)
    return index !== undefined
  }

  #command(name: string): boolean {
    const uri = this.document.uriAt(this.document.caret)
    if (name === 'b' || name === 'i') this.toggle(name === 'b' ? 'bold' : 'italic')
    else if (name === 'a') this.document.select(0, this.document.text.length)
    else if (name === 'Return' && uri) this.follow(uri)
    else return false
    return true
  }

  #edit({ name, text }: Key): boolean {
    const { document } = this
    const { start, end } = document.selection
    if (text || name === 'Return') document.replace(start, end, text || '\n')
    else if (name === 'BackSpace')
      document.replace(start < end ? start : document.neighbour('grapheme', -1), end, '')
    else if (name === 'Delete')
      document.replace(start, start < end ? end : document.neighbour('grapheme', 1), '')
    else return false
    return true
  }

  protected onKey(key: Key): boolean {
    return this.#move(key) || (key.control ? this.#command(key.name) : this.#edit(key))
  }

  protected onPress(x: number, y: number, control: boolean): boolean {
    const index = this.page.indexAt(x, y)
    this.document.select(index, index)
    if (control) this.#command('Return')
    return true
  }

  protected override onDrag(x: number, y: number): boolean {
    this.document.select(this.document.anchor, this.page.indexAt(x, y))
    return true
  }
}

makeAccessible(Editor, editorDescription)

runApp('editor', 'Rehearsal notes', (window, header) => {
  const status = new Gtk.Label({ label: 'Control+Enter follows a link', xalign: 0, margin: 8 })
  const editor = new Editor(status)
  const buttons = new Gtk.Box()
  buttons.getStyleContext().addClass('linked')
  for (const [style, name] of [
    ['bold', 'Bold'],
    ['italic', 'Italic'],
  ] as const) {
    const button = Gtk.Button.newFromIconName(`format-text-${style}-symbolic`, Gtk.IconSize.BUTTON)
    button.setFocusOnClick(false)
    button.setTooltipText(name)
    button.getAccessible().setName(name)
    button.on('clicked', () => editor.toggle(style))
    buttons.add(button)
  }
  header.packStart(buttons)

  const column = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL })
  column.packStart(editor, true, true, 0)
  column.add(new Gtk.Separator())
  column.add(status)
  window.add(column)
  editor.grabFocus()
})
