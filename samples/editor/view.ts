// The drawn editor, its commands and the pointer. It has no key code: the description gives it the keys.
import type { Rect } from 'gtk-access/gtk3'
import type { Cairo } from '../support/cairo'
import type { Modifiers, Surface, TextWidget, View } from '../support/view'
import { type Choice, Choices } from './choices'
import { type Format, RichText } from './document'
import { type Layout, Page } from './page'
import { completionsFor, correctionsFor } from './words'

export const hint = 'Control+Space completes a word, and Control+Enter follows a link'

/** The toolbar's buttons. */
export const styles = [
  { style: 'bold', name: 'Bold', iconName: 'format-text-bold-symbolic', shortcut: 'Ctrl+B' },
  { style: 'italic', name: 'Italic', iconName: 'format-text-italic-symbolic', shortcut: 'Ctrl+I' },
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
  ['.\nThe brass will warm up in a seperate room.'],
]

/** How much of a word must be typed before its completions open unasked. */
const shortestPrefix = 3

export class EditorView implements View {
  readonly size = { width: 640, height: 460 }
  readonly document = new RichText(example, () => this.#update())
  readonly page: Page
  completions: Choices | undefined
  menu: Choices | undefined
  /** Whether the button that is down was pressed on the text, and not to choose or to close the menu. */
  #isSelecting = false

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
    this.surface.queueDraw()
  }

  #report(message: string): void {
    this.status.setText(message)
    this.surface.announce(message)
  }

  /** Typing opens the completions, and they follow the word until it ends. */
  replace(start: number, end: number, text: string): void {
    const mayComplete = /^\p{L}$/u.test(text) || (this.completions !== undefined && text === '')
    this.document.replace(start, end, text)
    if (mayComplete && this.document.prefix.length >= shortestPrefix) this.openCompletions()
    else this.closePopups()
  }

  select(anchor: number, caret: number): void {
    if (anchor !== this.document.anchor || caret !== this.document.caret) this.closePopups()
    this.document.select(anchor, caret)
  }

  showPreedit(text: string, caret: number): void {
    this.page.preedit = { text, caret }
    this.page.update()
  }

  /** The example's addresses lead nowhere, so it only says where the link goes. */
  follow(uri: string): void {
    this.#report(`Link to ${uri}`)
  }

  followLinkAtCaret(): boolean {
    const { uri } = this.document.formatAt(this.document.caret)
    if (uri) this.follow(uri)
    return uri !== undefined
  }

  toggle(style: 'bold' | 'italic'): void {
    const { start, end } = this.document.selection
    if (start === end) return this.#report('Select some text first')
    this.#report(`${style === 'bold' ? 'Bold' : 'Italic'} ${this.document.toggle(style) ? 'on' : 'off'}`)
  }

  /** Says whether there are any. */
  openCompletions(): boolean {
    const { document, page } = this
    const { caret, prefix } = document
    const start = caret - prefix.length
    const choices = completionsFor(prefix, document.text).map((name) => ({
      name,
      run: () => this.surface.editText({ start, end: caret, text: name }),
    }))
    const word = page.caretAt(start)
    this.completions = choices[0] && new Choices(choices, 190, { ...word, x: word.x - 15 }, page.size)
    return choices.length > 0
  }

  #spellingChoices(): Choice[] {
    const { document } = this
    const word = document.mistakes.find(({ start, end }) => start <= document.caret && document.caret <= end)
    if (!word) return []
    const range = { start: word.start, end: word.end }
    return [
      ...correctionsFor(word.text).map((name) => ({
        name,
        run: () => this.surface.editText({ ...range, text: name }),
      })),
      { name: 'Ignore Spelling', run: () => document.ignore(word.text) },
    ]
  }

  #editingChoices(): Choice[] {
    const { document, surface } = this
    const { start, end } = document.selection
    const disabled = start === end
    return [
      { name: 'Cut', shortcut: 'Ctrl+X', disabled, startsGroup: true, run: () => surface.editText('cut') },
      { name: 'Copy', shortcut: 'Ctrl+C', disabled, run: () => surface.editText('copy') },
      { name: 'Paste', shortcut: 'Ctrl+V', run: () => surface.editText('paste') },
      ...styles.map(({ style, name, shortcut }, index) => ({
        name,
        shortcut,
        disabled,
        startsGroup: index === 0,
        checked: document.isSelectionIn(style),
        run: () => this.toggle(style),
      })),
    ]
  }

  openMenu(anchor: Rect = this.page.caretAt(this.document.caret)): void {
    const { uri } = this.document.formatAt(this.document.caret)
    const link = uri ? [{ name: 'Open Link', shortcut: 'Ctrl+Enter', run: () => this.follow(uri) }] : []
    this.completions = undefined
    this.menu = new Choices(
      [...this.#spellingChoices(), ...link, ...this.#editingChoices()],
      210,
      anchor,
      this.page.size,
    )
    this.surface.queueDraw()
  }

  closePopups(): void {
    if (!this.menu && !this.completions) return
    this.menu = this.completions = undefined
    this.surface.queueDraw()
  }

  choose(choice: Choice): void {
    this.menu = this.completions = undefined
    choice.run()
    this.surface.queueDraw()
  }

  get #popup(): Choices | undefined {
    return this.menu ?? this.completions
  }

  paint(cr: Cairo, hasFocus: boolean): void {
    this.page.draw(cr, hasFocus)
    this.#popup?.draw(cr)
  }

  onPress(x: number, y: number, { control, shift }: Modifiers): boolean {
    const popup = this.#popup
    const choice = popup?.rows[popup.indexAt(x, y)]?.choice
    this.#isSelecting = !choice && !this.menu
    if (!choice) this.closePopups()
    else if (!choice.disabled) this.choose(choice)
    if (!this.#isSelecting) return true
    const index = this.page.indexAt(x, y)
    this.select(shift ? this.document.anchor : index, index)
    if (control) this.followLinkAtCaret()
    return true
  }

  /** A click inside the selection keeps it, so that the menu can act on it. */
  onRightPress(x: number, y: number): boolean {
    const [index, { start, end }] = [this.page.indexAt(x, y), this.document.selection]
    if (index < start || index > end) this.select(index, index)
    this.openMenu({ x, y, width: 0, height: 0 })
    return true
  }

  onDrag(x: number, y: number): boolean {
    if (this.#isSelecting) this.select(this.document.anchor, this.page.indexAt(x, y))
    return true
  }

  onHover(x: number, y: number): void {
    const { menu } = this
    const index = menu?.indexAt(x, y) ?? -1
    if (!menu || index < 0 || index === menu.active || menu.rows[index]?.choice.disabled) return
    menu.active = index
    this.surface.queueDraw()
  }

  onScroll(_x: number, _y: number, steps: number): boolean {
    this.closePopups()
    this.page.scrollBy(48 * steps)
    this.surface.queueDraw()
    return true
  }

  onResize(width: number, height: number): void {
    this.page.resize(width, height)
    this.surface.queueDraw()
  }
}
