// Reads shortcuts such as `Primary+Shift+S`, and compares them. Menus and a description's `keys` spell them alike.
import { show } from './printable'
import { didYouMean } from './suggest'

const modifierNames = new Map([
  ['primary', 'Primary'],
  ['control', 'Control'],
  ['ctrl', 'Control'],
  ['alt', 'Alt'],
  ['option', 'Alt'],
  ['shift', 'Shift'],
])

/** Each key's name here, and its character or its name in GDK. */
const namedKeys: Record<string, string> = {
  ...Object.fromEntries(Array.from({ length: 24 }, (_, index) => [`F${index + 1}`, `F${index + 1}`])),
  ...Object.fromEntries(
    'Up Down Left Right Home End Insert Delete Escape Return Tab'.split(' ').map((key) => [key, key]),
  ),
  PageUp: 'Page_Up',
  PageDown: 'Page_Down',
  Backspace: 'BackSpace',
  Enter: 'Return',
  Esc: 'Escape',
  Space: ' ',
  Plus: '+',
  Minus: '-',
  Equal: '=',
  Comma: ',',
  Period: '.',
  Slash: '/',
}

export interface Shortcut {
  /** The modifiers in this order: `Alt`, `Control`, `Primary` and `Shift`. */
  readonly modifiers: readonly string[]
  /** One character in lower case, or a GDK key name. */
  readonly key: string
}

export const isCharacter = (text: string): boolean => /^[^\p{C}\p{M}]$/u.test(text)

export const keyOfCharacter = (character: string): string =>
  isCharacter(character.toLowerCase()) ? character.toLowerCase() : character

function parseModifier(name: string): string {
  const modifier = modifierNames.get(name.toLowerCase())
  if (modifier) return modifier
  if (/^(cmd|command|meta|super|mod)/i.test(name)) {
    throw new Error(`${show(name)} is not on every system; write Primary, which is Command on macOS`)
  }
  throw new Error(`${show(name)} is not a modifier; use Primary, Control, Alt or Shift`)
}

function parseKey(name: string): string {
  if (isCharacter(name)) return keyOfCharacter(name)
  if (name === '' || modifierNames.has(name.toLowerCase())) throw new Error('it has no key; end it with one')
  const known = Object.keys(namedKeys)
  const key = namedKeys[known.find((other) => other.toLowerCase() === name.toLowerCase()) ?? '']
  if (key !== undefined) return key
  throw new Error(
    `${show(name)} is not a key${didYouMean(name, known) || '; use one character, or a name such as F5'}`,
  )
}

/** Reads `Primary+Shift+S`. The error gives the cause and the fix. */
export function parseShortcut(text: string): Shortcut {
  if (/^<\w+>/.test(text)) throw new Error('that is the GTK spelling; write it like "Primary+Shift+S"')
  // A plus at the very end is the key, not a separator.
  const parts = text.trim().split(/\s*\+\s*(?=.)/)
  const key = parseKey((parts.pop() ?? '').replace(/^.+\+$/, ''))
  const modifiers = parts.map(parseModifier).sort()
  if (new Set(modifiers).size < modifiers.length) throw new Error('it repeats a modifier; give each once')
  return { modifiers, key }
}

export function modifiersWith(primary: string, shortcut: Shortcut): string[] {
  return [...new Set(shortcut.modifiers.map((name) => (name === 'Primary' ? primary : name)))].sort()
}

/** A string that is equal for two shortcuts if they are the same keys on a system. */
export function identityOf(shortcut: Shortcut, onMac: boolean): string {
  return [...modifiersWith(onMac ? 'Primary' : 'Control', shortcut), shortcut.key].join('+')
}
