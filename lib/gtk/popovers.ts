// Keeps the keys and the focus with a widget whose described popup is drawn in a GtkPopover. By default a popover takes
// both, though there is nothing in it to use them.
import type { Address } from '../gobject/addon'
import { closure, lazy } from '../gobject/functions'
import { whenIdle } from '../gobject/idle'
import { ref, unref } from '../gobject/lifetime'
import { offsetOf } from '../gobject/memory'
import { connectByAddress, disconnectByAddress } from '../gobject/signals'
import { classesFrom, overrideSlot } from '../gobject/types'
import { keepWindowActive } from './active-window'
import {
  addCapturingController,
  grabFocus,
  gtk,
  gtkType,
  isFocus,
  isMapped,
  newKeyController,
  removeController,
  toplevelOf,
} from './functions'
import { isGtk4 } from './key-events'

const isModal = gtk('popover_get_modal', 'bool (pointer)')
const setModal = gtk('popover_set_modal', 'void (pointer, bool)')
const addGrab = gtk('grab_add', 'void (pointer)')
const removeGrab = gtk('grab_remove', 'void (pointer)')
const propagateKey = gtk('window_propagate_key_event', 'bool (pointer, pointer)')

const onGtk3Key = lazy(() =>
  closure('bool (pointer, pointer, pointer)', 'A key in a popover', (popover: Address, event: Address) =>
    propagateKey(toplevelOf(popover), event),
  ),
)

/** A modal popover closes if the focus is outside it. So it stops being modal, and keeps only its hold on the pointer. */
function leaveKeysInGtk3(popover: Address, owner: Address): () => void {
  if (!isModal(popover)) return () => undefined
  setModal(popover, false)
  if (!isFocus(owner)) grabFocus(owner)
  addGrab(popover)
  const handler = connectByAddress(popover, 'key-press-event', onGtk3Key(), null, null, 0)
  return () => {
    disconnectByAddress(popover, handler)
    removeGrab(popover)
    setModal(popover, true)
  }
}

const forward = gtk('event_controller_key_forward', 'bool (pointer, pointer)')

const onGtk4Key = lazy(() =>
  closure(
    'bool (pointer, uint, uint, uint, pointer)',
    'A key in a popover',
    (controller: Address, _keysym: number, _keycode: number, _modifiers: number, owner: Address) =>
      forward(controller, owner),
  ),
)

function leaveKeysInGtk4(popover: Address, owner: Address): () => void {
  const controller = newKeyController()
  for (const signal of ['key-pressed', 'key-released'])
    connectByAddress(controller, signal, onGtk4Key(), owner, null, 0)
  addCapturingController(popover, controller)
  return () => removeController(popover, controller)
}

const focusChildOf = lazy(() =>
  gtk(isGtk4() ? 'widget_get_focus_child' : 'container_get_focus_child', 'pointer (pointer)'),
)

export interface PopupOwners {
  /** The widget that last had the focus, if it has a described popup open. Otherwise 0. */
  current(): Address
  /** Whether that widget has any popup open, be it described or a real widget. */
  hasOpened(): boolean
  /** Closes a widget's described popups, when their popover has gone. */
  close(widget: Address): void
}

/** How to give each popover that is in use its own behaviour back. */
const releases = new Map<Address, () => void>()

const onUnmap = lazy(() =>
  closure('void (pointer, pointer)', 'A popover', (popover: Address) => releases.get(popover)?.()),
)

function adopt(popover: Address, owners: PopupOwners): void {
  if (isGtk4() && isMapped(popover) && owners.hasOpened()) keepWindowActive(popover)
  const isFree = isMapped(popover) && !releases.has(popover) && !focusChildOf()(popover)
  const owner = isFree ? owners.current() : 0
  if (!owner) return
  for (const widget of [popover, owner]) ref(widget)
  const restore = (isGtk4() ? leaveKeysInGtk4 : leaveKeysInGtk3)(popover, owner)
  const handler = connectByAddress(popover, 'unmap', onUnmap(), null, null, 1)
  releases.set(popover, () => {
    releases.delete(popover)
    disconnectByAddress(popover, handler)
    restore()
    whenIdle(() => {
      if (!isMapped(popover)) owners.close(owner)
      for (const widget of [popover, owner]) unref(widget)
    })
  })
}

/** Looks at each popover that is shown from now on, once the app has finished opening it. */
export function watchPopovers(owners: PopupOwners): void {
  for (const struct of classesFrom(gtkType('popover'))) {
    const slot = struct + offsetOf('Gtk', 'WidgetClass', 'show')
    overrideSlot<(popover: Address) => void>(slot, 'void (pointer)', (inherited) => (popover) => {
      inherited(popover)
      ref(popover)
      whenIdle(() => (adopt(popover, owners), unref(popover)))
    })
  }
}
