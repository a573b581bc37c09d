// Keeps a GTK 4 window active while the keyboard passes between it and its popover. GTK makes it inactive for a moment
// each way. If Orca looks then, it names the window, and takes up the new focus in silence.
import type { Address } from '../gobject/addon'
import { closure, lazy } from '../gobject/functions'
import { afterRequests } from '../gobject/idle'
import { ref, unref } from '../gobject/lifetime'
import { connectByAddress, disconnectByAddress, emitEventSignal } from '../gobject/signals'
import {
  addCapturingController,
  controllersOf,
  displayOf,
  gdk,
  gtk,
  newLegacyController,
  removeController,
  rootOf,
  widgetOf,
} from './functions'
import { eventKindOf } from './key-events'

const isFocusIn = gdk('focus_event_get_in', 'bool (pointer)')
const refEvent = gdk('event_ref', 'pointer (pointer)')
const unrefEvent = gdk('event_unref', 'void (pointer)')
const syncDisplay = gdk('display_sync', 'void (pointer)')
const nameOf = gtk('event_controller_get_name', 'string (pointer)')

/** The controller with which GTK makes a window active or inactive, or 0 if it has another name. */
const focusControllerOf = (window: Address): Address =>
  controllersOf(window).find((each) => nameOf(each) === 'gtk-window-toplevel-focus') ?? 0

/** The popovers that are open, each with its window and our handler of its closing. */
const open = new Map<Address, { window: Address; handler: number }>()
/** The windows that have our controller. It outlasts a popover, since the keyboard leaves one after it has closed. */
const watched = new Set<Address>()
/** The windows that have lost the keyboard and have not been told. */
const untold = new Set<Address>()

/** Holds back a loss of the keyboard, and passes it on unless a gain came with it. Says whether it took the event. */
function holdLoss(controller: Address, event: Address, window: Address): boolean {
  if (eventKindOf(event) !== 'focus') return false
  if (isFocusIn(event)) return (untold.delete(window), false)
  const receiver = focusControllerOf(window)
  if (!receiver) return false
  untold.add(window)
  const objects = [controller, receiver, window].map((each) => ref(each))
  refEvent(event)
  // The server may not have written the gain yet.
  syncDisplay(displayOf(window))
  afterRequests(() => {
    if (untold.delete(window) && widgetOf(receiver)) emitEventSignal(receiver, event)
    const isNeeded = [...open.values()].some((popover) => popover.window === window)
    if (!isNeeded && widgetOf(controller)) removeController(window, controller)
    unrefEvent(event)
    for (const each of objects) unref(each)
  })
  return true
}

const onEvent = lazy(() => closure('bool (pointer, pointer, pointer)', "A window's focus", holdLoss))
const onRemoved = lazy(() =>
  closure('void (pointer, pointer)', "A window's focus", (window: Address) => void watched.delete(window)),
)
const onUnmap = lazy(() =>
  closure('void (pointer, pointer)', 'A popover', (popover: Address) => {
    const { handler = 0 } = open.get(popover) ?? {}
    open.delete(popover)
    disconnectByAddress(popover, handler)
  }),
)

/** Call it for a popover that has just been mapped. */
export function keepWindowActive(popover: Address): void {
  if (open.has(popover)) return
  const window = rootOf(popover)
  open.set(popover, { window, handler: connectByAddress(popover, 'unmap', onUnmap(), null, null, 0) })
  if (watched.has(window)) return
  watched.add(window)
  const controller = newLegacyController()
  connectByAddress(controller, 'event', onEvent(), window, onRemoved(), 0)
  addCapturingController(window, controller)
}
