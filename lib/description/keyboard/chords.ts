// A key press by the name that patterns use. Both toolkits number keys and modifiers as X does.

export interface KeyPress {
  keysym: number
  modifiers: number
  /** What the key types, or 0. */
  codePoint: number
  /** In milliseconds. */
  time: number
  /** Whether it comes of the key being held down. */
  isRepeat: boolean
  /** What the same key gives in the user's other layouts. */
  otherKeysyms(): number[]
}

const moves = ['Home', 'Left', 'Up', 'Right', 'Down', 'PageUp', 'PageDown', 'End'] as const
const [firstMove, firstKeypadMove] = [0xff50, 0xff95]

type KeyName = (typeof moves)[number] | 'Space' | 'Enter' | 'Escape' | 'A'
export type Arrow = 'Left' | 'Right' | 'Up' | 'Down'
/** `Character` is any key that types something, apart from Space. */
export type Chord = `${'' | 'Primary+'}${'' | 'Shift+'}${KeyName}` | 'Character'

const names = new Map<number, KeyName>([
  ...moves.map((name, at) => [firstMove + at, name] as const),
  ...moves.map((name, at) => [firstKeypadMove + at, name] as const),
  ...[0x20, 0xff80].map((keysym) => [keysym, 'Space'] as const),
  ...[0xff0d, 0xff8d, 0xfe34].map((keysym) => [keysym, 'Enter'] as const),
  [0xff1b, 'Escape'],
])
const mirrored: Partial<Record<KeyName, KeyName>> = { Left: 'Right', Right: 'Left' }

const masks = { shift: 1, control: 1 << 2, alt: 1 << 3, super: 1 << 26, hyper: 1 << 27, meta: 1 << 28 }
const primary = process.platform === 'darwin' ? masks.meta : masks.control
const foreign = (masks.control | masks.alt | masks.super | masks.hyper | masks.meta) & ~primary

/** In a layout with no Latin letters, a shortcut goes by what its key is in another. */
function isLetterA({ keysym, codePoint, otherKeysyms }: KeyPress): boolean {
  return (codePoint > 0x24f ? otherKeysyms() : [keysym]).some((each) => each === 0x41 || each === 0x61)
}

/** Moves and typing repeat while a key is held. What toggles, activates, closes or selects all does not. */
export const actsOnce = (chord: Chord): boolean => /(Space|Enter|Escape|\+A)$/.test(chord)

/** Left and Right are swapped for a right-to-left widget, so that Right always leads on. */
export function chordOf(key: KeyPress, isRightToLeft: boolean): Chord | undefined {
  if (key.modifiers & foreign) return undefined
  const hasPrimary = (key.modifiers & primary) !== 0
  const name = names.get(key.keysym) ?? (hasPrimary && isLetterA(key) ? 'A' : undefined)
  if (!name) return !hasPrimary && key.codePoint > 0x20 && key.codePoint !== 0x7f ? 'Character' : undefined
  const shift = key.modifiers & masks.shift ? 'Shift+' : ''
  return `${hasPrimary ? 'Primary+' : ''}${shift}${(isRightToLeft && mirrored[name]) || name}`
}
