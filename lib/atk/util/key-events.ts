// ATK's key events, and the listeners that hear them before the app's widgets do.
import { Listeners, type Subscription } from '../../common/listeners'
import { integerFrom, oneOf, record, string } from '../../common/rules'
import type { Address } from '../../gobject/addon'
import { cFunction, closure, lazy } from '../../gobject/functions'
import { allocate, free, offsetOf, read, write } from '../../gobject/memory'
import type { Struct } from '../structs/struct'

/** A key going down or up in this app. */
export interface KeyEvent {
  /** Which way it went. */
  type: 'press' | 'release'
  /** The X keysym, which GDK calls a keyval. */
  keyval: number
  /** The character that it types, or else its name, such as `Left`. */
  text: string
  /** The modifiers that were down, as a `Gdk.ModifierType`. */
  modifiers: number
  /** The hardware's code for it. */
  keycode: number
  /** When, in milliseconds. */
  timestamp: number
}

const word = integerFrom(0, 2 ** 32 - 1)
export const aKeyEvent = record(
  {
    type: oneOf(['press', 'release']),
    keyval: word,
    text: string,
    modifiers: word,
    keycode: integerFrom(0, 65535),
    timestamp: word,
  },
  ['type', 'keyval', 'text'],
)

const field = (event: Address, name: string): Address => event + offsetOf('Atk', 'KeyEventStruct', name)

export const keyEvent: Struct<KeyEvent> = {
  create({ type, keyval, text, modifiers, keycode, timestamp }) {
    const event = allocate(field(0, 'timestamp') + 4)
    write(field(event, 'type'), 'int', type === 'press' ? 0 : 1)
    write(field(event, 'state'), 'uint', modifiers)
    write(field(event, 'keyval'), 'uint', keyval)
    write(field(event, 'length'), 'int', Buffer.byteLength(text))
    write(field(event, 'string'), 'string', text)
    write(field(event, 'keycode'), 'uint16', keycode)
    write(field(event, 'timestamp'), 'uint', timestamp)
    return event
  },
  read: (event) => ({
    type: read(field(event, 'type'), 'int') === 0 ? 'press' : 'release',
    keyval: read(field(event, 'keyval'), 'uint'),
    text: read<string | null>(field(event, 'string'), 'string') ?? '',
    modifiers: read(field(event, 'state'), 'uint'),
    keycode: read(field(event, 'keycode'), 'uint16'),
    timestamp: read(field(event, 'timestamp'), 'uint'),
  }),
  free(event) {
    free(read(field(event, 'string'), 'pointer'))
    free(event)
  },
}

export const snooperSignature = 'bool (pointer, pointer)'

const addSnooper = cFunction('Atk', 'atk_add_key_event_listener', 'uint (pointer, pointer)')

const listeners = new Listeners<[KeyEvent]>('addKeyEventListener')
const snooper = lazy(() =>
  closure(snooperSignature, 'A key listener', (event: Address) => listeners.emit(keyEvent.read(event))),
)
let snooperId = 0

function snoop(): void {
  snooperId ||= addSnooper(snooper(), null)
  if (!snooperId)
    throw new Error(
      'addKeyEventListener: nothing supplies keys yet; call Gtk.init() or serveAccessible() first',
    )
}

/** Hears each key before the app's widgets do. Return true to consume it. */
export function addKeyEventListener(listener: (event: KeyEvent) => unknown): Subscription {
  return listeners.add(listener, snoop)
}
