import { checkOptions, oneOf, plainString, shown, wholeNumber } from '../arguments'
import { keypadKeysymsOf, keysymsNamed, maskOf, type Modifier } from '../keys'
import type { KeyEvent, Keystroke, KeystrokeOptions } from './keystroke'

export const strokeTypes = ['press', 'release'] as const

function listOf<T>(what: string, list: readonly T[]): readonly T[] {
  if (Array.isArray(list) && list.length > 0) return list
  throw new TypeError(`${what} is ${shown(list)}; pass a list of at least one, or leave it out for all`)
}

/** The registry and the compositor match a mask exactly, so each acceptable one is listed. */
function masksFor({ global, modifiers = global ? [] : 'any' }: KeystrokeOptions): number[] {
  if (modifiers === 'any') return Array.from({ length: 256 }, (_, mask) => mask)
  if (!Array.isArray(modifiers))
    throw new TypeError(`modifiers is ${shown(modifiers)}; pass a list, or "any"`)
  const locks: Modifier[][] = [[], ['CapsLock'], ['NumLock'], ['CapsLock', 'NumLock']]
  return [...new Set(locks.map((locked) => maskOf([...modifiers, ...locked])))]
}

/** The keystrokes that a listener's options choose. */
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
    this.types = listOf('types', types).map((type) => oneOf('type of keystroke', type, strokeTypes))
    this.hasEveryKey = keys === undefined
    for (const key of keys === undefined ? [] : listOf('keys', keys)) {
      if (typeof key === 'string') this.addKeysyms(keysymsNamed(key))
      else this.addDescribed(key)
    }
  }

  /** Whether it chooses this key with these modifiers, whichever way the key is going. */
  hasKey({ keysym, keycode, string, mask }: KeyEvent): boolean {
    const isListed = this.keysyms.has(keysym) || this.keycodes.has(keycode) || this.strings.has(string)
    return (this.hasEveryKey || isListed) && this.masks.includes(mask & 0xff)
  }

  private addDescribed(key: { keycode: number } | { text: string }): void {
    checkOptions('a key', key, ['text', 'keycode'])
    if (!('text' in key)) return void this.keycodes.add(wholeNumber('keycode', key.keycode, 8, 255))
    const text = plainString("A key's text", key.text)
    // A grab needs a key, and senders disagree on the string of one that types nothing.
    this.addKeysyms([...keysymsNamed(text), ...keypadKeysymsOf(text)])
    this.strings.add(text)
  }

  private addKeysyms(keysyms: readonly number[]): void {
    for (const keysym of keysyms) this.keysyms.add(keysym)
  }
}
