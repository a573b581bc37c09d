import { basename } from 'node:path'
import { askToSave, chooseFile, showError } from './dialogs'
import { NoteFile } from './note-file'
import { type Settings, sizes, typefaces } from './settings'
import { build, type Toolkit, type Widget, type Window } from './toolkit'

interface TextIter {
  endsLine(): boolean
  forwardToLineEnd(): boolean
}

interface TextBuffer {
  text: string
  connect(signal: string, handler: () => void): number
  getModified(): boolean
  setModified(modified: boolean): void
  getStartIter(): TextIter
  getEndIter(): TextIter
  placeCursor(where: TextIter): void
  removeTagByName(name: string, start: TextIter, end: TextIter): void
  applyTagByName(name: string, start: TextIter, end: TextIter): void
}

/** The calls that a note makes to its app. */
export interface NoteEvents {
  stateChanged(): void
  fileUsed(path: string): void
  fileChangedElsewhere(): void
}

const words = new Intl.Segmenter(undefined, { granularity: 'word' })

/** One note in one window. */
export class NoteWindow {
  readonly window: Window
  private readonly buffer: TextBuffer
  private readonly textView: Widget & { wrapMode: number }
  private readonly statusBar: Widget
  private readonly status: { label: string }
  private file: NoteFile | undefined
  private untitledName = 'Untitled'
  private confirming: Promise<boolean> | undefined
  private countTimer: NodeJS.Timeout | undefined

  constructor(
    private readonly toolkit: Toolkit,
    private readonly events: NoteEvents,
  ) {
    const get = build(toolkit, 'window')
    this.window = get('window')
    this.buffer = get('buffer')
    this.textView = get('text')
    this.statusBar = get('statusBar')
    this.status = get('status')
    this.buffer.connect('changed', () => this.textChanged())
    this.buffer.connect('modified-changed', () => this.showState())
    this.window.connect(toolkit.closeSignal, () => {
      if (!this.isUnsaved) return false
      void this.confirmClose().then((mayClose) => mayClose && this.window.destroy())
      return true
    })
    this.showState()
    this.countWords()
  }

  get path(): string | undefined {
    return this.file?.path
  }

  get isUnsaved(): boolean {
    return this.buffer.getModified()
  }

  /** Whether nothing would be lost by showing something else here. */
  get isSpare(): boolean {
    return !this.file && !this.isUnsaved
  }

  private get name(): string {
    return this.file ? basename(this.file.path) : this.untitledName
  }

  showText(text: string, name = this.untitledName): void {
    this.untitledName = name
    this.buffer.text = text
    this.buffer.placeCursor(this.buffer.getStartIter())
    this.buffer.setModified(false)
    this.showState()
    this.countWords()
  }

  showFile(file: NoteFile, text: string): void {
    this.useFile(file)
    this.showText(text)
  }

  /** Shows what another program has written, unless that would lose changes made here. */
  async reloadIfChanged(): Promise<void> {
    try {
      if (this.file?.hasChanged && !this.isUnsaved) this.showText(this.file.read())
    } catch (error) {
      await showError(this.toolkit, this.window, `“${this.name}” has changed, and cannot be read`, error)
    }
  }

  async save(askForName = false): Promise<boolean> {
    const suggestion = this.file ? this.name : `${this.name}.txt`
    const path =
      (askForName ? undefined : this.path) ?? (await chooseFile(this.toolkit, this.window, suggestion))
    if (path === undefined) return false
    const file = new NoteFile(path)
    try {
      file.write(this.buffer.text)
    } catch (error) {
      await showError(this.toolkit, this.window, `“${basename(path)}” could not be saved`, error)
      return false
    }
    this.useFile(file)
    this.buffer.setModified(false)
    this.showState()
    return true
  }

  /** Offers to save, and says whether the note may close. A Quit that comes meanwhile shares the answer. */
  async confirmClose(): Promise<boolean> {
    if (!this.isUnsaved) return true
    this.window.present()
    return (this.confirming ??= askToSave(this.toolkit, this.window, this.name)
      .then((answer) => (answer === 'save' ? this.save() : answer === 'discard'))
      .finally(() => (this.confirming = undefined)))
  }

  apply({ size, typeface, wrap, statusBar }: Settings): void {
    const style = this.textView.getStyleContext()
    for (const name of [...sizes, ...typefaces]) style.removeClass(name)
    for (const name of [size, typeface]) style.addClass(name)
    const { WORD_CHAR, NONE } = this.toolkit.Gtk.WrapMode
    this.textView.wrapMode = wrap ? WORD_CHAR : NONE
    this.statusBar.setVisible(statusBar)
  }

  closed(): void {
    this.file?.unwatch()
    clearTimeout(this.countTimer)
  }

  private useFile(file: NoteFile): void {
    this.file?.unwatch()
    this.file = file
    file.watch(() => this.events.fileChangedElsewhere())
    this.events.fileUsed(file.path)
  }

  private showState(): void {
    this.window.setTitle(`${this.name}${this.isUnsaved ? ' (edited)' : ''} – Notes`)
    this.events.stateChanged()
  }

  private textChanged(): void {
    const { buffer } = this
    const titleEnd = buffer.getStartIter()
    if (!titleEnd.endsLine()) titleEnd.forwardToLineEnd()
    buffer.removeTagByName('title', buffer.getStartIter(), buffer.getEndIter())
    buffer.applyTagByName('title', buffer.getStartIter(), titleEnd)
    clearTimeout(this.countTimer)
    this.countTimer = setTimeout(() => this.countWords(), 150)
  }

  private countWords(): void {
    let count = 0
    // By line, since segmenting is slow on one long string.
    for (const line of this.buffer.text.split('\n'))
      for (const { isWordLike } of words.segment(line)) if (isWordLike) count++
    this.status.label = count === 1 ? '1 word' : `${count.toLocaleString('en')} words`
  }
}
