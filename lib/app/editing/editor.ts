// What the Edit menu needs of a text, and the rules for when each of its roles can act.
import { wrap } from '../../gobject/lifetime'
import { connect } from '../../gobject/signals'
import { askIfGtk3HasText, gtk3ClipboardAddress } from '../../gtk/clipboard'
import type { EditRole } from '../menu/item'
import { gdk, isGtk4, isMac } from '../toolkit'

/** A text that the Edit menu can act on. */
export interface Editor {
  can(role: EditRole): boolean
  run(role: EditRole): void
  /** Whether the item's own `run`, if it has one, takes priority over this editor. */
  leavesToApp?(role: EditRole): boolean
}

export interface Undoable {
  canUndo(): boolean
  canRedo(): boolean
  undo(): void
  redo(): void
}

/** The facts that decide which roles can act. Each is read only if a declared role needs it. */
export interface TextState {
  isWritable(): boolean
  isSecret(): boolean
  hasSelection(): boolean
  hasTextToSelect(): boolean
  history(): Undoable | undefined
}

export function canAct(text: TextState, role: EditRole): boolean {
  if (role === 'selectAll') return text.hasTextToSelect()
  if (role === 'copy') return text.hasSelection() && !text.isSecret()
  if (!text.isWritable()) return false
  if (role === 'cut') return canAct(text, 'copy')
  if (role === 'delete') return text.hasSelection()
  if (role === 'paste') return true
  return text.history()?.[role === 'undo' ? 'canUndo' : 'canRedo']() ?? false
}

/** Wraps `make` so that it runs once for each object. The value is kept for as long as the object lives. */
export function keptWith<Owner extends object, Value>(
  make: (owner: Owner) => Value,
): (owner: Owner) => Value {
  const values = new WeakMap<Owner, Value>()
  return (owner) => {
    if (!values.has(owner)) values.set(owner, make(owner))
    return values.get(owner) as Value
  }
}

/** Knows whether there is text to paste. While it is unsure it says yes, since a paste of nothing does no harm. */
export class ClipboardWatcher {
  hasText = true
  private asked = 0
  /** The wrapper is held here, since a signal's handler lasts only as long as it does. */
  private readonly clipboard: object | undefined

  constructor(private readonly changed: () => void) {
    // macOS does not say when its clipboard changes.
    if (isMac()) return
    const gtk4Clipboard = isGtk4() ? gdk().Display.getDefault()?.getClipboard() : undefined
    this.clipboard = gtk4Clipboard ?? (wrap(gtk3ClipboardAddress()) as object)
    const look = (): void => {
      if (!gtk4Clipboard) return this.askGtk3()
      this.set(/gchararray|GtkTextBuffer|text\/plain/.test(gtk4Clipboard.getFormats().toString()))
    }
    if (gtk4Clipboard) connect(this.clipboard, 'changed', [], look)
    else connect(this.clipboard, 'owner-change', ['pointer'], look)
    look()
  }

  /** Assumes that there is text, as after the app has copied some, which the display reports only later. */
  expectText(): void {
    this.asked++
    this.set(true)
  }

  private askGtk3(): void {
    this.expectText()
    const { asked } = this
    askIfGtk3HasText((hasText) => asked === this.asked && this.set(hasText))
  }

  private set(hasText: boolean): void {
    if (hasText === this.hasText) return
    this.hasText = hasText
    this.changed()
  }
}
