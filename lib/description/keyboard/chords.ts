// Key presses, and the names that bindings have for them.

/** A key press. Both toolkits number keys and modifiers as X does. */
export interface KeyPress {
  keysym: number
  modifiers: number
  /** What the key types, or 0. */
  codePoint: number
  /** In milliseconds. */
  time: number
  /** Whether the press is a repeat of a held key. */
  isRepeat: boolean
  /** Whether the input method is about to type the key, which only one of the author's `keys` can prevent. */
  isTyping?: boolean
  /** The identities of the shortcuts that the press may mean, best first. */
  shortcuts(): string[]
}

const moves = ['Home', 'Left', 'Up', 'Right', 'Down', 'PageUp', 'PageDown', 'End'] as const
const [firstMove, firstKeypadMove] = [0xff50, 0xff95]

/** The keysyms of the other named keys, on the main keyboard and the keypad. */
const keysyms = {
  Space: [0x20, 0xff80],
  Enter: [0xff0d, 0xff8d, 0xfe34],
  Tab: [0xff09, 0xff89, 0xfe20],
  Escape: [0xff1b],
  Backspace: [0xff08],
  Delete: [0xffff, 0xff9f],
  Insert: [0xff63, 0xff9e],
  Menu: [0xff67],
  F2: [0xffbf],
  F10: [0xffc7],
}

type KeyName = (typeof moves)[number] | keyof typeof keysyms
type CharactersOf<Text> = Text extends `${infer First}${infer Rest}` ? First | CharactersOf<Rest> : never
/** The keys that are named by their character, which they are only with a modifier. */
type Letter = CharactersOf<'ABCDEFGHIJKLMNOPQRSTUVWXYZ/\\'>
/** `Control` is only a Mac's, where `Primary` is Command. */
type Modifiers = `${'' | 'Alt+'}${'' | 'Control+'}${'' | 'Primary+'}${'' | 'Shift+'}`

export type Arrow = 'Left' | 'Right' | 'Up' | 'Down'
/** `Character` is any key that types something, apart from Space. */
export type Chord = `${Modifiers}${KeyName | Letter}` | 'Character'

const names = new Map<number, KeyName>([
  ...moves.map((name, at) => [firstMove + at, name] as const),
  ...moves.map((name, at) => [firstKeypadMove + at, name] as const),
  ...Object.entries(keysyms).flatMap(([name, all]) => all.map((each) => [each, name as KeyName] as const)),
])
const mirrored: Partial<Record<string, KeyName>> = { Left: 'Right', Right: 'Left' }

const masks = { shift: 1, control: 1 << 2, alt: 1 << 3, superOrHyper: 3 << 26, meta: 1 << 28 }

/** A key's Latin letter. In a layout that has none, that goes by the user's other layouts. */
function letterOf({ codePoint, shortcuts }: KeyPress): Letter | undefined {
  const meant = codePoint > 0x24f ? shortcuts() : [String.fromCodePoint(codePoint)]
  const letter = meant.map((each) => /(?:^|\+)([a-z/\\])$/i.exec(each)?.[1]).find(Boolean)
  return letter?.toUpperCase() as Letter | undefined
}

/** Whether a chord ignores repeats, as those do that toggle, activate, close or select all. */
export const actsOnce = (chord: Chord): boolean => /(Space|Enter|Escape|Menu|F2|F10|\+A)$/.test(chord)

/** Names a key press. Left and Right are swapped in a right-to-left widget, so that Right always means forwards. */
export function chordOf(
  key: KeyPress,
  { isRightToLeft, isMac }: { isRightToLeft: boolean; isMac: boolean },
): Chord | undefined {
  const isHeld = (mask: number): boolean => (key.modifiers & mask) !== 0
  if (isHeld(masks.superOrHyper | (isMac ? 0 : masks.meta))) return undefined
  const prefix =
    (isHeld(masks.alt) ? 'Alt+' : '') +
    (isMac && isHeld(masks.control) ? 'Control+' : '') +
    (isHeld(isMac ? masks.meta : masks.control) ? 'Primary+' : '')
  // On a Mac, Option types characters.
  const mayType = prefix === '' || (isMac && prefix === 'Alt+')
  const name = names.get(key.keysym) ?? (mayType ? undefined : letterOf(key))
  if (!name) return mayType && key.codePoint > 0x20 && key.codePoint !== 0x7f ? 'Character' : undefined
  return `${prefix}${isHeld(masks.shift) ? 'Shift+' : ''}${(isRightToLeft && mirrored[name]) || name}` as Chord
}
