import { wrap } from '../../gobject/lifetime'
import { connect } from '../../gobject/signals'
import { askIfGtk3HasText, gtk3ClipboardAddress } from '../../gtk/clipboard'
import { gdk, isGtk4, isMac } from '../toolkit'

/** Knows whether there is text to paste. While it is unsure it says yes, since a paste of nothing does no harm. */
export class ClipboardWatcher {
  hasText = true
  private asked = 0
  /** A handler lasts only as long as its object's wrapper. */
  private readonly clipboard: object | undefined

  constructor(private readonly changed: () => void) {
    // macOS does not say when its clipboard changes.
    if (isMac()) return
    const gtk4Clipboard = isGtk4() ? gdk().Display.getDefault()?.getClipboard() : undefined
    this.clipboard = gtk4Clipboard ?? (wrap(gtk3ClipboardAddress()) as object)
    const look = gtk4Clipboard
      ? (): void =>
          this.set(/gchararray|GtkTextBuffer|text\/plain/.test(gtk4Clipboard.getFormats().toString()))
      : (): void => this.askGtk3()
    if (gtk4Clipboard) connect(this.clipboard, 'changed', [], look)
    else connect(this.clipboard, 'owner-change', ['pointer'], look)
    look()
  }

  /** The app has just copied, which the display reports only later. */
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
