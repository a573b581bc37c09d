// Which shortcuts a key press means, under any layout. Menus and a description's `keys` match by it.
import { keyOfCharacter } from '../common/shortcut'
import { cFunction } from '../gobject/functions'
import { type KeyEvent, keysymsOn, placesOf, toCodePoint } from './key-events'

/** GDK's masks, in the order of a shortcut's identity. `Primary` is macOS's Command, and no shortcut has Super. */
const masks = { Alt: 1 << 3, Control: 1 << 2, Primary: 1 << 28, Shift: 1, Super: 3 << 26 }

const keyvalName = cFunction('Gdk', 'gdk_keyval_name', 'string (uint)')
const nameOf = (keysym: number): string => keyvalName(keysym) ?? ''

/** A shortcut's name for a keysym. A key of the keypad has the same name as on the main keyboard. */
function keyOf(keysym: number): string {
  const codePoint = toCodePoint(keysym)
  if (codePoint >= 0x20 && codePoint !== 0x7f) return keyOfCharacter(String.fromCodePoint(codePoint))
  const name = nameOf(keysym).replace(/^KP_/, '')
  return { Enter: 'Return', ISO_Left_Tab: 'Tab', Prior: 'Page_Up', Next: 'Page_Down' }[name] ?? name
}

/** The identities of the shortcuts that a press may mean, best first. GTK itself takes only those in `asTyped`. */
export function meaningsOf({
  keysym,
  keycode,
  layout,
  modifiers,
}: KeyEvent): Record<'all' | 'asTyped', string[]> {
  const held = Object.entries(masks).flatMap(([name, mask]) => (modifiers & mask ? name : []))
  const unshifted = held.filter((name) => name !== 'Shift')
  const places = keysymsOn(keycode)
  // A key that is alike in all layouts is listed only for the first.
  const own = places.some((place) => place.layout === layout) ? layout : 0
  const [lower, upper] = [0, 1].map(
    (level) => places.find((place) => place.layout === own && place.level === level)?.keysym ?? keysym,
  ) as [number, number]
  const isInLayout = (other: number): boolean => placesOf(other).some((place) => place.layout === own)
  // In a layout with no Latin letters, a key goes by what it is in another.
  const foreign = places.filter(
    (place) => place.level === 0 && place.layout !== own && !isInLayout(place.keysym),
  )

  const typed = keyOf(keysym)
  const spell = (names: string[], key: string): string => [...names, key].join('+')
  // Shift that only served to type the character, such as a plus, need not be in the shortcut.
  const asTyped = [spell(held, typed), ...(typed === keyOf(lower) ? [] : [spell(unshifted, typed)])]
  if (nameOf(keysym).startsWith('KP_')) return { all: asTyped, asTyped: [] }
  // A character that was typed with AltGr means only itself.
  if (typed !== keyOf(lower) && typed !== keyOf(upper)) return { all: asTyped, asTyped }
  // A French keyboard has its digits above other characters.
  const digits = [keyOf(upper)].filter((key) => /^\d$/.test(key))
  const others = [keyOf(lower), ...digits, ...foreign.map((place) => keyOf(place.keysym))]
  return { all: [...asTyped, ...others.map((key) => spell(held, key))], asTyped }
}
