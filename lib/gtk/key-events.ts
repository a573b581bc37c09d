// Key presses and the keyboard's layouts, read alike on GTK 3 and GTK 4.
import type { Address } from '../gobject/addon'
import { cFunction, lazy } from '../gobject/functions'
import { copyBytes, free, offsetOf, read, readInts } from '../gobject/memory'
import { loadedVersion } from '../gobject/namespaces'
import { emissionHook } from '../gobject/signals'
import { typeFromFunction } from '../gobject/types'
import { defaultDisplay, gdk, gtk, gtkType } from './functions'

export interface KeyEvent {
  keysym: number
  keycode: number
  modifiers: number
  /** Which of the user's layouts is in use. */
  layout: number
  time: number
}

/** Where a keysym is on the keyboard. Level 0 is without Shift, and 1 with it. */
export interface KeyPlace {
  keycode: number
  layout: number
  level: number
}

export const isGtk4 = lazy(() => loadedVersion('Gtk') === '4.0')
const typeOfEvent = gdk('event_get_event_type', 'int (pointer)')
const keysymOf = gdk('key_event_get_keyval', 'uint (pointer)')
const keycodeOf = gdk('key_event_get_keycode', 'uint (pointer)')
const layoutOf = gdk('key_event_get_layout', 'uint (pointer)')
const modifiersOf = gdk('event_get_modifier_state', 'uint (pointer)')
const timeOf = gdk('event_get_time', 'uint (pointer)')

/** The event that a GTK 4 controller is handling. */
export const currentEventOf = gtk('event_controller_get_current_event', 'pointer (pointer)')

const gtk3Field = (event: Address, name: string, type = 'uint'): number =>
  read(event + offsetOf('Gdk', 'EventKey', name), type)

function readByte(address: Address): number {
  const byte = new Uint8Array(1)
  copyBytes(byte, address, 1)
  return byte[0] ?? 0
}

export function readKeyEvent(event: Address): KeyEvent {
  if (isGtk4()) {
    return {
      keysym: keysymOf(event),
      keycode: keycodeOf(event),
      modifiers: modifiersOf(event),
      layout: layoutOf(event),
      time: timeOf(event),
    }
  }
  return {
    keysym: gtk3Field(event, 'keyval'),
    keycode: gtk3Field(event, 'hardware_keycode', 'uint16'),
    modifiers: gtk3Field(event, 'state'),
    layout: readByte(event + offsetOf('Gdk', 'EventKey', 'group')),
    time: gtk3Field(event, 'time'),
  }
}

const keymapOf = gdk('keymap_get_for_display', 'pointer (pointer)')
const keymap = (): Address => (isGtk4() ? defaultDisplay() : keymapOf(defaultDisplay()))

const mapKeycode = lazy(() =>
  gdk(
    isGtk4() ? 'display_map_keycode' : 'keymap_get_entries_for_keycode',
    'bool (pointer, uint, out pointer, out pointer, out int)',
  ),
)
const mapKeysym = lazy(() =>
  gdk(
    isGtk4() ? 'display_map_keyval' : 'keymap_get_entries_for_keyval',
    'bool (pointer, uint, out pointer, out int)',
  ),
)

/** Reads and frees an array of GdkKeymapKey. */
function takePlaces(array: Address, count: number): KeyPlace[] {
  const ints = readInts(array, 3 * count)
  free(array)
  return Array.from({ length: count }, (_, index) => {
    const [keycode = 0, layout = 0, level = 0] = ints.slice(3 * index)
    return { keycode, layout, level }
  })
}

/** Every keysym on a key, in each of the user's layouts. */
export function keysymsOn(keycode: number): (KeyPlace & { keysym: number })[] {
  const [isFound, places, array, count] = mapKeycode()(keymap(), keycode)
  const keysyms = readInts(array, isFound ? count : 0)
  free(array)
  return takePlaces(places, keysyms.length).map((place, index) => ({ ...place, keysym: keysyms[index] ?? 0 }))
}

export function placesOf(keysym: number): KeyPlace[] {
  const [isFound, places, count] = mapKeysym()(keymap(), keysym)
  return takePlaces(places, isFound ? count : 0)
}

export const toCodePoint = cFunction('Gdk', 'gdk_keyval_to_unicode', 'uint (uint)')

const eventTypes = lazy(() =>
  isGtk4()
    ? { press: 4, release: 5, focus: 8, button: 2, touch: 17 }
    : { press: 8, release: 9, focus: 12, button: 4, touch: 37 },
)

/** Names the events, other than key presses, that matter to us. A touch counts as a button. */
export function eventKindOf(event: Address): 'key-release' | 'button-press' | 'focus' | undefined {
  const [type, { release, focus, button, touch }] = [typeOfEvent(event), eventTypes()]
  if (type === focus) return 'focus'
  if (type === release) return 'key-release'
  return type === button || type === touch ? 'button-press' : undefined
}

/** Shift to Hyper, ISO's level and group keys, Mode_switch and Num_Lock. */
export const isModifier = (keysym: number): boolean =>
  (keysym >= 0xffe1 && keysym <= 0xffee) ||
  (keysym >= 0xfe01 && keysym <= 0xfe13) ||
  keysym === 0xff7e ||
  keysym === 0xff7f

/** The type whose `event` signal gets each event first, and only once. */
const receiverType = lazy(() =>
  isGtk4() ? typeFromFunction('Gdk', 'gdk_surface_get_type') : gtkType('window'),
)

/** Calls a listener for every press of a key or a button in the app, before any handler. */
export function watchPresses(listener: () => void): void {
  emissionHook(receiverType(), 'event', 'A press', (argumentAt) => {
    const [type, { press, button, touch }] = [typeOfEvent(argumentAt(0)), eventTypes()]
    if (type === press || type === button || type === touch) listener()
    return true
  }).start()
}

let held: { keycode: number; isRepeat: boolean } | undefined

/**
 * Watches every event while a key is down, since a handler or a move of the focus could hide its release from a widget.
 */
const watchHeldKey = lazy(() =>
  emissionHook(receiverType(), 'event', 'A held key', (argumentAt) => {
    if (!held) return false
    const event = argumentAt(0)
    const [type, { press, release, focus }] = [typeOfEvent(event), eventTypes()]
    const isOwn = (type === press || type === release) && readKeyEvent(event).keycode === held.keycode
    if (type === focus || (isOwn && type === release)) held = undefined
    else if (isOwn) held.isRepeat = true
    return held !== undefined
  }),
)

/** Whether the press being handled repeats a held key, which GDK does not say. Call it for the first press too. */
export function isRepeat({ keycode }: KeyEvent): boolean {
  if (held?.keycode === keycode) return held.isRepeat
  if (!held) watchHeldKey().start()
  held = { keycode, isRepeat: false }
  return false
}
