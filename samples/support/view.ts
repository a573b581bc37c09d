// What lets one drawn control run on either toolkit: a view draws and takes input, and a canvas hosts it.
import type { editText } from 'gtk-access/gtk3'
import type { Cairo } from './cairo'

export type Edit = Parameters<typeof editText>[1]

export interface Modifiers {
  control: boolean
  shift: boolean
}

export interface Key extends Modifiers {
  /** GDK's name, such as `Left` or `a`. */
  name: string
  /** What it types, if anything. */
  text: string
}

/** A drawn control, with no toolkit. Each input method returns whether it used the event. */
export interface View {
  /** The least room that it needs. */
  readonly size: { width: number; height: number }
  paint(cr: Cairo, hasFocus: boolean): void
  onKey?(key: Key): boolean
  onPress(x: number, y: number, modifiers: Modifiers): boolean
  onRightPress?(x: number, y: number): boolean
  onHover?(x: number, y: number): void
  onDrag?(x: number, y: number): boolean
  onRelease?(): void
  onScroll?(x: number, y: number, steps: number): boolean
  onResize?(width: number, height: number): void
}

/** What a view asks of its canvas. */
export interface Surface {
  /** Shows a change, on the screen and to screen readers. */
  queueDraw(): void
  /** Whether it has its window's focus, even while another window is active. */
  readonly isFocusWidget: boolean
  /** Whether keys come to it now. */
  readonly isFocused: boolean
  announce(message: string): void
  /** Edits the described text as the user would, so that Undo covers it. */
  editText(edit: Edit): void
  grabFocus(): unknown
  createPangoLayout(text: null): object
}

/** A label or an entry. */
export interface TextWidget {
  getText(): string
  setText(text: string): void
}

interface KeyNames {
  keyvalName(keyval: number): string | null
  keyvalToUnicode(keyval: number): number
}

// GDK 3 and 4 agree on these.
const [shiftMask, controlMask] = [1, 4]

export function toModifiers(state: number): Modifiers {
  return { control: (state & controlMask) !== 0, shift: (state & shiftMask) !== 0 }
}

export function toKey(gdk: KeyNames, keyval: number, state: number): Key {
  const code = gdk.keyvalToUnicode(keyval)
  const text = code >= 0x20 && code !== 0x7f ? String.fromCodePoint(code) : ''
  return { name: gdk.keyvalName(keyval) ?? '', text, ...toModifiers(state) }
}
