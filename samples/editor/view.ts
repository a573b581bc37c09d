// The drawn editor and its input. Control with B or I formats the selection, and with Enter or a click follows a link.
import type { Cairo } from '../support/cairo'
import type { Key, Modifiers, Surface, TextWidget, View } from '../support/view'
import { type Format, RichText } from './document'
import { type Layout, Page } from './page'

export const hint = 'Control+Enter follows a link'

/** The toolbar's buttons. */
export const styles = [
  { style: 'bold', name: 'Bold', iconName: 'format-text-bold-symbolic' },
  { style: 'italic', name: 'Italic', iconName: 'format-text-italic-symbolic' },
] as const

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

export class EditorView implements View {
  readonly size = { width: 640, height: 340 }
  readonly document = new RichText(example, () => this.#update())
  readonly page: Page

  constructor(
    private readonly surface: Surface,
    private readonly status: TextWidget,
  ) {
    this.page = new Page(surface.createPangoLayout(null) as Layout, this.document)
  }

  #update(): void {
    this.page.update()
    this.reveal(this.document.caret)
  }

  reveal(index: number): void {
    this.page.reveal(index)
    this.surface.update()
  }

  #report(message: string): void {
    this.status.setText(message)
    this.surface.announce(message)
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

  paint(cr: Cairo, hasFocus: boolean): void {
    this.page.draw(cr, hasFocus)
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

  onKey(key: Key): boolean {
    return this.#move(key) || (key.control ? this.#command(key.name) : this.#edit(key))
  }

  onPress(x: number, y: number, { control }: Modifiers): boolean {
    const index = this.page.indexAt(x, y)
    this.document.select(index, index)
    if (control) this.#command('Return')
    return true
  }

  onDrag(x: number, y: number): boolean {
    this.document.select(this.document.anchor, this.page.indexAt(x, y))
    return true
  }

  onResize(width: number, height: number): void {
    this.page.resize(width, height)
    this.surface.update()
  }
}
