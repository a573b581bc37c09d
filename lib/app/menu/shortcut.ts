// The shortcuts that a menu item may have, and their spelling for GTK.
import { show } from '../../common/printable'
import { isCharacter, modifiersWith, parseShortcut, type Shortcut } from '../../common/shortcut'
import { gdk, isMac } from '../toolkit'

const gdkNameOf = (key: string): string =>
  isCharacter(key) ? (gdk().keyvalName(gdk().unicodeToKeyval(key.codePointAt(0) ?? 0)) ?? '') : key

/** Whether GTK knows a key, as it does all of ASCII. It cannot read back a name such as "U+4F60" from GDK. */
const gtkKnows = (key: string): boolean => /^[ -~]+$/.test(key) || /^\w+$/.test(gdkNameOf(key))

/** Reads a shortcut that GTK can make an accelerator of. The error gives the cause and the fix. */
export function parseMenuShortcut(text: string): Shortcut {
  const shortcut = parseShortcut(text)
  const { modifiers, key } = shortcut
  if (key === 'Tab') throw new Error('GTK keeps Tab for moving the focus; choose another key')
  if (!gtkKnows(key)) throw new Error(`GTK knows no key for ${show(key)}; choose another`)
  if (modifiers.length === 0 && /^(Up|Down|Left|Right)$/.test(key)) {
    throw new Error('GTK keeps the bare arrow keys for moving the focus; add a modifier')
  }
  return shortcut
}

/** Whether a text needs the keys, to type or to move its caret. On macOS, Option types too. */
export function isTyping({ modifiers, key }: Shortcut): boolean {
  const isPlain = modifiers.every((name) => name === 'Shift' || (name === 'Alt' && isMac()))
  return isPlain && !/^(F\d+|Escape|Insert)$/.test(key)
}

/** Spells a shortcut for GTK. GTK's own `<Primary>` will not do, since it is Control in GTK 4, even on macOS. */
export function acceleratorOf(shortcut: Shortcut): string {
  const modifiers = modifiersWith(isMac() ? 'Meta' : 'Control', shortcut)
  return `${modifiers.map((modifier) => `<${modifier}>`).join('')}${gdkNameOf(shortcut.key)}`
}
