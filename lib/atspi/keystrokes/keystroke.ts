// A keystroke, and the options that choose which keystrokes a listener hears.
import { show } from '../../common/printable'
import { checkOptions, knownWord, plainString, wholeNumber } from '../../common/rules'
import {
  characterOf,
  keyName,
  keypadKeysymsOf,
  keysymsNamed,
  maskOf,
  type Modifier,
  modifiersIn,
} from '../keys'
import type { ListenerOptions } from '../subscription'

/** A key going down or coming up. */
export interface Keystroke {
  /** Whether the key went down or came up. */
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
 * A key as the registry or the compositor reports it.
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
  // The keysym is tried first, since the sender's string is in its locale, where a character may become "?".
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

/** In the order of the registry's numbers. */
export const strokeTypes = ['press', 'release'] as const

function listOf<T>(what: string, list: readonly T[]): readonly T[] {
  if (Array.isArray(list) && list.length > 0) return list
  throw new TypeError(`${what} is ${show(list)}; pass a list of at least one, or leave it out for all`)
}

/** Every modifier mask that the options accept. The registry and the compositor match masks exactly. */
function masksFor({ global, modifiers = global ? [] : 'any' }: KeystrokeOptions): number[] {
  if (modifiers === 'any') return Array.from({ length: 256 }, (_, mask) => mask)
  if (!Array.isArray(modifiers)) throw new TypeError(`modifiers is ${show(modifiers)}; pass a list, or "any"`)
  const locks: Modifier[][] = [[], ['CapsLock'], ['NumLock'], ['CapsLock', 'NumLock']]
  return [...new Set(locks.map((locked) => maskOf([...modifiers, ...locked])))]
}

/**
 * The keystrokes that a listener's options choose.
 * @internal
 */
export class KeyFilter {
  readonly masks: readonly number[]
  readonly types: readonly Keystroke['type'][]
  readonly hasEveryKey: boolean
  readonly keysyms = new Set<number>()
  readonly keycodes = new Set<number>()
  readonly strings = new Set<string>()

  constructor(options: KeystrokeOptions) {
    const { keys, types = strokeTypes } = options
    this.masks = masksFor(options)
    this.types = listOf('types', types).map((type) => knownWord('type of keystroke', type, strokeTypes))
    this.hasEveryKey = keys === undefined
    for (const key of keys === undefined ? [] : listOf('keys', keys)) {
      if (typeof key === 'string') this.addKeysyms(keysymsNamed(key))
      else this.addDescribed(key)
    }
  }

  /** Whether the filter accepts this key with these modifiers, pressed or released. */
  hasKey({ keysym, keycode, string, mask }: KeyEvent): boolean {
    const isListed = this.keysyms.has(keysym) || this.keycodes.has(keycode) || this.strings.has(string)
    return (this.hasEveryKey || isListed) && this.masks.includes(mask & 0xff)
  }

  private addDescribed(key: { keycode: number } | { text: string }): void {
    checkOptions('a key', key, ['text', 'keycode'])
    if (!('text' in key)) return void this.keycodes.add(wholeNumber('keycode', key.keycode, 8, 255))
    const text = plainString("A key's text", key.text)
    // The keysyms are added too, since a grab needs a key, and senders disagree on the string of a key that types
    // nothing.
    this.addKeysyms([...keysymsNamed(text), ...keypadKeysymsOf(text)])
    this.strings.add(text)
  }

  private addKeysyms(keysyms: readonly number[]): void {
    for (const keysym of keysyms) this.keysyms.add(keysym)
  }
}
