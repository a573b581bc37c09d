// Key presses and the keyboard's layouts, read alike on GTK 3 and GTK 4.
import type { Address } from '../gobject/addon'
import { emissionHook } from '../gobject/emission-hook'
import { cFunction, lazy } from '../gobject/functions'
import { copyBytes, free, offsetOf, read, readInts } from '../gobject/memory'
import { loadedVersion } from '../gobject/namespaces'
import { typeFromFunction } from '../gobject/types'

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

const isGtk4 = lazy(() => loadedVersion('Gtk') === '4.0')
const gdk = <Result>(name: string, result: string): ((object: Address) => Result) =>
  cFunction('Gdk', `gdk_${name}`, `${result} (pointer)`)

const typeOfEvent = gdk<number>('event_get_event_type', 'int')
const [keysymOf, keycodeOf, layoutOf, modifiersOf, timeOf] = [
  gdk<number>('key_event_get_keyval', 'uint'),
  gdk<number>('key_event_get_keycode', 'uint'),
  gdk<number>('key_event_get_layout', 'uint'),
  gdk<number>('event_get_modifier_state', 'uint'),
  gdk<number>('event_get_time', 'uint'),
]

/** The event that a GTK 4 controller is handling. */
export const currentEventOf = cFunction<(controller: Address) => Address>(
  'Gtk',
  'gtk_event_controller_get_current_event',
  'pointer (pointer)',
)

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

const defaultDisplay = cFunction<() => Address>('Gdk', 'gdk_display_get_default', 'pointer ()')
const keymapOf = gdk<Address>('keymap_get_for_display', 'pointer')
const keymap = (): Address => (isGtk4() ? defaultDisplay() : keymapOf(defaultDisplay()))

const mapKeycode = lazy(() =>
  cFunction<(keymap: Address, keycode: number) => [boolean, Address, Address, number]>(
    'Gdk',
    isGtk4() ? 'gdk_display_map_keycode' : 'gdk_keymap_get_entries_for_keycode',
    'bool (pointer, uint, out pointer, out pointer, out int)',
  ),
)
const mapKeysym = lazy(() =>
  cFunction<(keymap: Address, keysym: number) => [boolean, Address, number]>(
    'Gdk',
    isGtk4() ? 'gdk_display_map_keyval' : 'gdk_keymap_get_entries_for_keyval',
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

/** All that a key gives, in each of the user's layouts. */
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

export const toCodePoint = cFunction<(keysym: number) => number>(
  'Gdk',
  'gdk_keyval_to_unicode',
  'uint (uint)',
)

const eventTypes = lazy(() =>
  isGtk4() ? { press: 4, release: 5, focus: 8 } : { press: 8, release: 9, focus: 12 },
)
/** What gets each event first, and once. */
const receiverType = lazy(() =>
  isGtk4() ? typeFromFunction('Gdk', 'gdk_surface_get_type') : typeFromFunction('Gtk', 'gtk_window_get_type'),
)

let held: { keycode: number; isRepeat: boolean } | undefined

/** A handler could keep the release from a widget, or the focus could leave it first, so this sees every event. */
const followHeldKey = lazy(() =>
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

/** Whether the press that is being handled comes of its key being held. GDK does not say. Ask of the first one too. */
export function isRepeat({ keycode }: KeyEvent): boolean {
  if (held?.keycode === keycode) return held.isRepeat
  if (!held) followHeldKey().start()
  held = { keycode, isRepeat: false }
  return false
}

/** Unlike a wrapper's `connect`, it suits a widget that is still being constructed, and passes the event's address. */
export const connectByAddress = cFunction<
  (object: Address, signal: string, handler: Address, data: null, destroy: null, isAfter: 0 | 1) => number
>('GObject', 'g_signal_connect_data', 'size (pointer, string, pointer, pointer, pointer, int)')
