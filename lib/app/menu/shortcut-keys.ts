// Runs the shortcuts that GTK would miss, and keeps a held key from toggling an item again and again. It needs the
// addon, so it is loaded with the first window.
import { type Address, addressOf } from '../../gobject/addon'
import { cFunction, closure } from '../../gobject/functions'
import { connectByAddress } from '../../gobject/signals'
import {
  currentEventOf,
  isRepeat,
  type KeyEvent,
  keysymsOn,
  placesOf,
  readKeyEvent,
  toCodePoint,
} from '../../gtk/key-events'
import type { Window } from '../gtk-types'
import { gdk, isGtk4, isMac } from '../toolkit'
import { allEntries, type Entry } from './entries'
import { isWindowRole } from './item'
import type { MenuModel } from './menu-model'
import { identityOf, keyOfCharacter } from './shortcut'

const newController = cFunction<() => Address>('Gtk', 'gtk_event_controller_key_new', 'pointer ()')
const setPhase = cFunction<(controller: Address, phase: number) => void>(
  'Gtk',
  'gtk_event_controller_set_propagation_phase',
  'void (pointer, int)',
)
const addController = cFunction<(widget: Address, controller: Address) => void>(
  'Gtk',
  'gtk_widget_add_controller',
  'void (pointer, pointer)',
)

const capturePhase = 1
/** GDK's masks, in the order of a shortcut's identity. `Primary` is macOS's Command, and no shortcut has Super. */
const masks = { Alt: 1 << 3, Control: 1 << 2, Primary: 1 << 28, Shift: 1, Super: 3 << 26 }

const nameOf = (keysym: number): string => gdk().keyvalName(keysym) ?? ''

/** A shortcut's name for a keysym. A key of the keypad has the same name as on the main keyboard. */
function keyOf(keysym: number): string {
  const codePoint = toCodePoint(keysym)
  if (codePoint >= 0x20 && codePoint !== 0x7f) return keyOfCharacter(String.fromCodePoint(codePoint))
  const name = nameOf(keysym).replace(/^KP_/, '')
  return { Enter: 'Return', Prior: 'Page_Up', Next: 'Page_Down' }[name] ?? name
}

/** The identities of the shortcuts that a press may mean, best first. GTK itself takes only those in `asTyped`. */
function meaningsOf({ keysym, keycode, layout, modifiers }: KeyEvent): Record<'all' | 'asTyped', string[]> {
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

const actsOnce = ({ kind, role }: Entry): boolean =>
  kind !== 'command' || role === 'quit' || isWindowRole(role)

/** Handles a key press, and returns whether it was used. */
function press(model: MenuModel, event: Address): boolean {
  const entries = new Map(
    allEntries(model.shown).flatMap((entry) =>
      entry.shortcut ? [[identityOf(entry.shortcut, isMac()), entry]] : [],
    ),
  )
  if (entries.size === 0) return false
  const key = readKeyEvent(event)
  const { all, asTyped } = meaningsOf(key)
  const entry = entries.get(all.find((identity) => entries.has(identity)) ?? '')
  if (!entry?.usable) return false
  if (actsOnce(entry) && isRepeat(key)) return true
  // GTK gets a single match, since it puts the app's handlers and mnemonics first. It cannot choose between two.
  if (asTyped.filter((identity) => entries.has(identity)).length === 1) return false
  model.choose(entry.key)
  return true
}

/** Returns a function that makes a window's keys come here before they reach GTK's accelerators. */
export function shortcutKeysFor(model: MenuModel): (window: Window) => void {
  if (!isGtk4()) {
    const handler = closure('bool (pointer, pointer, pointer)', 'A shortcut', (_: Address, event: Address) =>
      press(model, event),
    )
    return (window) => void connectByAddress(addressOf(window), 'key-press-event', handler, null, null, 0)
  }
  const handler = closure('bool (pointer, uint, uint, uint, pointer)', 'A shortcut', (controller: Address) =>
    press(model, currentEventOf(controller)),
  )
  return (window) => {
    const controller = newController()
    setPhase(controller, capturePhase)
    connectByAddress(controller, 'key-pressed', handler, null, null, 0)
    addController(addressOf(window), controller)
  }
}
