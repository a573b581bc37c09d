// Fills AtkUtil's slots, as a toolkit does, and starts the bridge to the bus.
import Atk = require('#atk')
import type { Address } from '../../gobject/addon'
import { type Callable, caller, cFunction, closure } from '../../gobject/functions'
import { lastOfAll } from '../../gobject/idle'
import { offsetOf, read, write } from '../../gobject/memory'
import { classOf, typeOf } from '../../gobject/types'
import { callRegistry } from '../bridge/connection'
import { guardBridge } from '../bridge/guard'
import { lend } from '../structs/struct'
import { keyEvent, type KeyEvent, snooperSignature } from './key-events'

export interface Toolkit {
  root: object
  name: string
  version: string
}

const bridge = 'libatk-bridge-2.0.so.0'
const startBridge = cFunction<(argc: null, argv: null) => number>(
  bridge,
  'atk_bridge_adaptor_init',
  'int (pointer, pointer)',
)

let current: Toolkit | undefined
let isOurs = false
/** The root that the bridge started with. It keeps that for good, and cannot be stopped safely. */
let bridgeRoot: object | undefined
const snoopers = new Map<number, [snooper: Address, data: Address]>()
let lastSnooperId = 0

const placeOf = (slot: string): Address => classOf(typeOf(Atk.Util)) + offsetOf('Atk', 'UtilClass', slot)

function fillSlots(): void {
  const fill = (slot: string, signature: string, run: Callable): void =>
    write(placeOf(slot), 'pointer', closure(signature, `AtkUtil.${slot}`, run))
  fill('get_root', 'AtkObject ()', () => current?.root ?? bridgeRoot)
  fill('get_toolkit_name', 'string ()', () => current?.name ?? '')
  fill('get_toolkit_version', 'string ()', () => current?.version ?? '')
  fill('add_key_event_listener', 'uint (pointer, pointer)', (snooper: Address, data: Address) => {
    snoopers.set(++lastSnooperId, [snooper, data])
    return lastSnooperId
  })
  fill('remove_key_event_listener', 'void (uint)', (id: number) => snoopers.delete(id))
  isOurs = true
}

/** Throws unless the process can be given a root. */
export function assertNoToolkit(): void {
  if (current)
    throw new Error('serveAccessible: a process has one root, and already serves one; dispose it first')
  if (!isOurs && read(placeOf('get_root'), 'pointer')) {
    throw new Error(
      'serveAccessible: a toolkit such as GTK 3 already serves this process; use makeAccessible',
    )
  }
}

export function firstRoot(): object | undefined {
  return bridgeRoot
}

/** Lists or unlists the app, once the bridge has made its own first registration, which would otherwise undo this. */
function updateRegistry(): void {
  lastOfAll(() => {
    callRegistry('Unembed')
    if (current) callRegistry('Embed')
  })
}

export function startToolkit(toolkit: Toolkit): void {
  if (bridgeRoot && bridgeRoot !== toolkit.root) {
    throw new Error(
      'serveAccessible: the bridge keeps the first root that a process serves, so serve that accessible again, or ' +
        'a description whose top level has the same interfaces',
    )
  }
  if (!isOurs) fillSlots()
  current = toolkit
  if (bridgeRoot) return updateRegistry()
  try {
    if (startBridge(null, null) !== 0) {
      throw new Error(
        'serveAccessible: the accessibility bus cannot be reached. Run inside a desktop session or ' +
          '"dbus-run-session", with at-spi2-core installed and NO_AT_BRIDGE unset.',
      )
    }
  } catch (error) {
    current = undefined
    throw error
  }
  bridgeRoot = toolkit.root
  guardBridge()
}

export function stopToolkit(): void {
  current = undefined
  // The app is unlisted at once, since the main loop may be about to end.
  callRegistry('Unembed')
  updateRegistry()
}

/** Shows a key to every listener, the bridge among them, and says whether one consumed it. */
export function dispatchKey(event: KeyEvent): boolean {
  return lend(keyEvent, event, (address) =>
    [...snoopers.values()]
      .map(([snooper, data]) => caller(snooperSignature)(snooper, address, data))
      .includes(true),
  )
}
