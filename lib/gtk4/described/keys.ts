// Brings a GTK 4 widget's key events to the standard keys.
import type { Address } from '../../gobject/addon'
import { caller, closure, lazy } from '../../gobject/functions'
import { ref } from '../../gobject/lifetime'
import { offsetOf, read } from '../../gobject/memory'
import { connectByAddress } from '../../gobject/signals'
import { classOf, classOfInstance, isA, overrideSlot, typeOfInstance } from '../../gobject/types'
import { gtk4Clipboard } from '../../gtk/clipboard'
import {
  addController,
  controllersOf,
  gtk,
  gtkType,
  isGtk,
  newKeyController,
  removeController,
  widgetOf,
} from '../../gtk/functions'
import { currentEventOf } from '../../gtk/key-events'
import { hasKeys, type KeyToolkit, StandardKeys } from '../../gtk/standard-keys'
import { areaWithin, type WidgetLike } from '../toolkit'

const keyTakers = lazy(() =>
  ['event_controller_key', 'event_controller_legacy', 'shortcut_controller'].map(gtkType),
)

const mayTakeKeys = (controller: Address): boolean =>
  keyTakers().some((taker) => isA(typeOfInstance(controller), taker))

/** The controller that was added last runs first, so those that the widget has are added again after ours. */
function addBehindOthers(widget: Address, controller: Address): void {
  const others = controllersOf(widget).filter(mayTakeKeys)
  addController(widget, controller)
  for (const other of others.reverse()) {
    // Adding a controller takes over a reference.
    removeController(widget, ref(other))
    addController(widget, other)
  }
}

const firstChildOf = gtk('widget_get_first_child', 'pointer (pointer)')
const nextSiblingOf = gtk('widget_get_next_sibling', 'pointer (pointer)')
const focusChildOf = gtk('widget_get_focus_child', 'pointer (pointer)')

const childrenOf: KeyToolkit<WidgetLike>['childrenOf'] = (parent) => {
  const children: Address[] = []
  for (let child = firstChildOf(parent); child; child = nextSiblingOf(child))
    if (!isGtk(child, 'popover')) children.push(child)
  return children.map((widget) => ({
    widget,
    area: areaWithin(widget, parent),
    hasFocus: widget === focusChildOf(parent),
  }))
}

const focusSlotOf = (widgetClass: Address): Address => widgetClass + offsetOf('Gtk', 'WidgetClass', 'focus')
const focusOf = (name: string): Address => read(focusSlotOf(classOf(gtkType(name))), 'pointer')
const boxFocus = lazy(() => focusOf('box'))

/**
 * Makes Tab stop on a widget that has the keys, or go to its children if it is skipped. A box, and any class that moves
 * the focus as a box does, would hand Tab to its children even if it is focusable.
 */
function steerTab(widget: Address, keys: StandardKeys<WidgetLike>): void {
  const [slot, signature] = [focusSlotOf(classOfInstance(widget)), 'bool (pointer, int)']
  const isLikeBox = boxFocus() === read(slot, 'pointer')
  overrideSlot<(widget: Address, direction: number) => unknown>(
    slot,
    signature,
    (inherited) => (each, direction) => {
      if (!hasKeys(each)) return inherited(each, direction)
      const isMoved = keys.moveFocus(each, direction)
      if (isMoved !== undefined) return isMoved
      if (keys.isSkipped(each)) return caller(signature)(boxFocus(), each, direction)
      return isLikeBox ? caller(signature)(focusOf('widget'), each, direction) : inherited(each, direction)
    },
  )
}

/** Makes GTK 4's standard keys. attach.ts passes in what they need from it, since it imports this file. */
export function createKeys(
  described: Pick<KeyToolkit<WidgetLike>, 'descriptionOf' | 'answer'>,
): StandardKeys<WidgetLike> {
  const onKeyPressed = lazy(() =>
    closure('bool (pointer, uint, uint, uint, pointer)', 'A standard key', (controller: Address) =>
      keys.press(widgetOf(controller), currentEventOf(controller)),
    ),
  )
  const keys: StandardKeys<WidgetLike> = new StandardKeys({
    ...described,
    showingSlot: 'map',
    clipboardOf: gtk4Clipboard,
    childrenOf,
    setFocusable: gtk('widget_set_focusable', 'void (pointer, bool)'),
    listen(widget) {
      const controller = newKeyController()
      connectByAddress(controller, 'key-pressed', onKeyPressed(), null, null, 0)
      addBehindOthers(widget, controller)
      steerTab(widget, keys)
    },
  })
  return keys
}
