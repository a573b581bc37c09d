// The text, in string indexes, its layout and its popups. The keys, words, lines, extents and events follow from those.
import type { Description, Part } from 'gtk-access/gtk3'
import type { Choices } from './choices'
import type { EditorView } from './view'

interface Editor {
  readonly view: EditorView
}

function describeChoices(
  view: EditorView,
  choices: Choices,
  role: 'listbox' | 'menu',
  name: string,
): Part<Editor> {
  return {
    role,
    name,
    bounds: choices.bounds,
    activeChild: () => choices.active,
    setActiveChild: (index) => void (choices.active = index),
    children: choices.rows.map(({ choice, bounds }, index) => ({
      key: choice.name,
      role: role === 'listbox' ? 'option' : choice.checked === undefined ? 'menuitem' : 'menuitemcheckbox',
      name: choice.name,
      bounds,
      states: {
        checked: choice.checked,
        disabled: choice.disabled,
        selected: role === 'listbox' ? index === choices.active : undefined,
      },
      actions: [{ name: 'click', keys: { shortcut: choice.shortcut }, run: () => view.choose(choice) }],
    })),
  }
}

export const editorDescription: Description<Editor> = {
  role: 'textbox',
  name: 'Document',
  states: { multiline: true },
  keys: {
    'Primary+B'() {
      this.view.toggle('bold')
    },
    'Primary+I'() {
      this.view.toggle('italic')
    },
    'Primary+Return'() {
      return this.view.followLinkAtCaret()
    },
  },
  popup: {
    get() {
      const { completions } = this.view
      return completions && describeChoices(this.view, completions, 'listbox', 'Completions')
    },
    open() {
      return this.view.openCompletions()
    },
    close() {
      this.view.completions = undefined
    },
  },
  contextMenu: {
    get() {
      const { menu } = this.view
      return menu && describeChoices(this.view, menu, 'menu', 'Edit')
    },
    open() {
      this.view.openMenu()
    },
    close() {
      this.view.menu = undefined
    },
  },
  text: {
    keyboard: true,
    get() {
      return this.view.document.text
    },
    replace(start, end, text) {
      this.view.replace(start, end, text)
    },
    preedit(text, caret) {
      this.view.showPreedit(text, caret)
    },
    caret() {
      return this.view.document.caret
    },
    setCaret(index) {
      this.view.select(index, index)
    },
    selections() {
      return [this.view.document.selection]
    },
    setSelections(ranges) {
      const { caret } = this.view.document
      const { start, end, startIsActive } = ranges[0] ?? { start: caret, end: caret }
      const [anchor, active] = startIsActive ? [end, start] : [start, end]
      if (ranges.length <= 1) this.view.select(anchor, active)
      return ranges.length <= 1
    },
    defaultAttributes: { 'family-name': 'Serif', size: 12, weight: 400, style: 'normal' },
    spans() {
      const { runs, mistakes } = this.view.document
      const formats = runs.map(({ start, end, format }) => ({
        start,
        end,
        attributes: {
          size: format.heading ? 21 : undefined,
          weight: format.bold || format.heading ? 700 : undefined,
          style: format.italic ? 'italic' : undefined,
          underline: format.uri ? 'single' : undefined,
        },
      }))
      return [
        ...formats,
        ...mistakes.map(({ start, end }) => ({ start, end, attributes: { invalid: 'spelling' } })),
      ]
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
