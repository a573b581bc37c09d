import { characterOf, keyName, maskOf, type Modifier, modifiersIn } from '../keys'
import type { ListenerOptions } from '../subscription'

/** A key going down or coming up. */
export interface Keystroke {
  /** Which of the two. */
  readonly type: 'press' | 'release'
  /** Its character, or X11's name for it, such as `a`, `Return` or `F5`. */
  readonly key: string
  /** Its X11 keysym. */
  readonly keysym: number
  /** The hardware's number for the key. */
  readonly keycode: number
  /** The modifiers that were held or locked. */
  readonly modifiers: Modifier[]
  /** The text that it types, or an empty string. */
  readonly text: string
  /** The display's time, in milliseconds. From a compositor, which gives none, the time of its arrival. */
  readonly timestamp: number
}

/** Hears a keystroke. In the pre-emptive mode, `true` or a promise of it keeps the key from the app. */
export type KeystrokeListener = (keystroke: Keystroke) => unknown

/** Which keystrokes to hear, and how. */
export interface KeystrokeOptions extends ListenerOptions {
  /**
   * The keys, by character or name, by hardware number, or by the string that they give: `{ text: '1' }` is
   * the keypad's 1 too. The default is every key.
   */
  keys?: readonly (string | { keycode: number } | { text: string })[]
  /**
   * Exactly the modifiers that must be held; Caps Lock and Num Lock count only if named. The default is
   * `any`, except in the global mode, where it is none.
   */
  modifiers?: readonly Modifier[] | 'any'
  /** Presses, releases or, by default, both. */
  types?: readonly ('press' | 'release')[]
  /**
   * The app waits until the listener and any promise that it returns are done: for half a second at most, or
   * for two in the global mode.
   */
  synchronous?: boolean
  /** The listener may consume the key. This implies `synchronous`. A `true` that comes too late is reported. */
  preemptive?: boolean
  /**
   * Keep every key that the listener hears from the app, whatever it answers. This implies `preemptive`. On Wayland
   * it is the only way in which a global listener can keep keys.
   */
  grab?: boolean
  /** Take the keys from the X server or the compositor, whichever app has the focus. */
  global?: boolean
}

/**
 * A key as the registry or the compositor tells of it.
 * @internal
 */
export interface KeyEvent {
  type: Keystroke['type']
  keysym: number
  keycode: number
  mask: number
  time: number
  /** What the sender calls it: its text, or else its name. */
  string: string
}

/** @internal */
export function toKeystroke({ type, keysym, keycode, mask, time, string }: KeyEvent): Keystroke {
  // A sender's string is in its locale, where a character may be "?", so the keysym goes first.
  const typed = characterOf(keysym) ?? (/^\P{Cc}$/u.test(string) ? string : '')
  return {
    type,
    key: keyName(keysym),
    keysym,
    keycode,
    modifiers: modifiersIn(mask),
    text: mask & maskOf(['Control', 'Alt', 'Super']) ? '' : typed,
    timestamp: time >>> 0,
  }
}
