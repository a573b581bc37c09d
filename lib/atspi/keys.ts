// Converts between key names, characters, X11 keysyms and modifier masks.
import { createRequire } from 'node:module'
import { show } from '../common/printable'
import { knownWord, plainString } from '../common/rules'
import { didYouMean } from '../common/suggest'

const modifierBits = {
  Shift: 1,
  CapsLock: 2,
  Control: 4,
  Alt: 8,
  NumLock: 16,
  Super: 64,
  AltGraph: 128,
} as const

/** A key that changes what others mean. */
export type Modifier = keyof typeof modifierBits

const allModifiers = Object.keys(modifierBits) as Modifier[]

/** The web's names for keys that X11 names otherwise. */
// prettier-ignore
const webNames = new Map(Object.entries({
  Enter: 'Return', '\n': 'Return', '\t': 'Tab', Space: 'space', Backspace: 'BackSpace', Esc: 'Escape',
  ArrowLeft: 'Left', ArrowRight: 'Right', ArrowUp: 'Up', ArrowDown: 'Down', PageUp: 'Page_Up', PageDown: 'Page_Down',
  Shift: 'Shift_L', Control: 'Control_L', Alt: 'Alt_L', Super: 'Super_L', AltGraph: 'ISO_Level3_Shift',
  CapsLock: 'Caps_Lock', NumLock: 'Num_Lock', ContextMenu: 'Menu',
}))

const modifierAliases = new Map([
  ['Ctrl', 'Control'],
  ['Meta', 'Super'],
])
const unicodeKeysyms = 0x1000000

type KeysymTable = Record<string, { code: number; description: string | null } | undefined>
let loaded: KeysymTable | undefined

/** X11's table of keysyms. It is large, and a client that only reads never needs it, so it loads late. */
const keysyms = (): KeysymTable => (loaded ??= createRequire(__filename)('x11/lib/keysyms') as KeysymTable)

const x11Names = (): string[] =>
  Object.keys(keysyms())
    .filter((name) => name.startsWith('XK_'))
    .map((name) => name.slice(3))

/** The X11 keysym for one character, or for a key's name in X11 or on the web. */
export function keysymOf(key: string): number {
  const named = keysyms()[`XK_${webNames.get(plainString('The key', key)) ?? key}`]
  if (named) return named.code
  const codePoint = /^[^\p{Cc}\p{Cs}]$/u.test(key) ? key.codePointAt(0) : undefined
  if (codePoint !== undefined) return codePoint < 0x100 ? codePoint : unicodeKeysyms + codePoint
  const fix = key.length > 1 && didYouMean(key, [...webNames.keys(), ...x11Names()])
  throw new TypeError(
    `${show(key)} is not a key${fix || '; use a printable character, or a name such as "Enter"'}`,
  )
}

const keypadKeysyms = 0xff80
const keypadCharacters = '*+,-./0123456789='
let legacy: Map<number, string> | undefined

/** The characters beyond Latin-1, by the keysyms that they had before Unicode. Layouts still use those keysyms. */
function legacyCharacters(): Map<number, string> {
  return (legacy ??= new Map(
    Object.values(keysyms()).flatMap((entry) => {
      const character = /^\((\P{Cc})\)/u.exec(entry?.description ?? '')?.[1]
      return entry && character && entry.code > 0xff && entry.code < 0xfd00 ? [[entry.code, character]] : []
    }),
  ))
}

/** Every keysym that a layout may have for a character or a key's name. */
export function keysymsNamed(key: string): number[] {
  const keysym = keysymOf(key)
  const older = [...legacyCharacters()].filter(([, character]) => character === key)
  return [keysym, ...older.map(([code]) => code)]
}

/** The keypad's keysym for a character, if it has one. */
export function keypadKeysymsOf(character: string): number[] {
  return [...keypadCharacters].includes(character) ? [keypadKeysyms + character.charCodeAt(0)] : []
}

/** The character that a keysym types, if any. */
export function characterOf(keysym: number): string | undefined {
  if (keysym > keypadKeysyms && keysym <= 0xffff)
    return [...keypadCharacters].find((character) => character.charCodeAt(0) === keysym - keypadKeysyms)
  const codePoint = keysym < 0x100 ? keysym : keysym - unicodeKeysyms
  if (codePoint < 0 || codePoint > 0x10ffff) return legacyCharacters().get(keysym)
  return /^[^\p{Cc}\p{Cs}]$/u.exec(String.fromCodePoint(codePoint))?.[0]
}

/** The keysyms that type some text. */
export function keysymsOf(text: string): number[] {
  return [...plainString('The text', text).replace(/\r\n?/g, '\n')].map(keysymOf)
}

/** A keysym's character if it has a plain one, else its X11 name. */
export function keyName(keysym: number): string {
  if (keysym > 0x20 && keysym < 0x100) return String.fromCodePoint(keysym)
  if (keysym > unicodeKeysyms && keysym <= unicodeKeysyms + 0x10ffff)
    return String.fromCodePoint(keysym - unicodeKeysyms)
  return x11Names().find((name) => keysyms()[`XK_${name}`]?.code === keysym) ?? ''
}

/** X11's mask for some modifiers. */
export function maskOf(modifiers: readonly Modifier[]): number {
  return modifiers.reduce((mask, name) => mask | modifierBits[knownWord('modifier', name, allModifiers)], 0)
}

/** The modifiers in one of X11's masks. */
export function modifiersIn(mask: number): Modifier[] {
  return allModifiers.filter((name) => mask & modifierBits[name])
}

/**
 * Splits `Control+Shift+a` into its modifiers and its key, which may itself be `+`. Insert, Orca's modifier, is given
 * apart because it has no mask.
 */
export function parseChord(chord: string): { modifiers: Modifier[]; holdsInsert: boolean; keysym: number } {
  const parts = plainString('The key', chord).split(/\+(?=.)/s)
  const keysym = keysymOf(parts.pop() ?? '')
  const held = parts.map((name) =>
    knownWord('modifier', modifierAliases.get(name) ?? name, [...allModifiers, 'Insert' as const]),
  )
  const modifiers = held.filter((name) => name !== 'Insert')
  // `Control+A` means the key marked A, not a shifted one.
  const isCapital = held.length > 0 && keysym >= 0x41 && keysym <= 0x5a
  return { modifiers, holdsInsert: held.includes('Insert'), keysym: isCapital ? keysym + 0x20 : keysym }
}
