// Brings a GTK 3 widget's key events to the standard keys.
import type { Address } from '../gobject/addon'
import { cFunction, closure, lazy } from '../gobject/functions'
import { connectByAddress } from '../gtk/key-events'
import { StandardKeys } from '../gtk/standard-keys'
import { described } from './classes'
import { moveFocus } from './tab-inside'
import type { WidgetLike } from './toolkit'
import { trees } from './trees'

const onKeyPress = lazy(() =>
  closure('bool (pointer, pointer, pointer)', 'A standard key', (widget: Address, event: Address) =>
    keys.press(widget, event),
  ),
)

const onFocus = lazy(() =>
  closure('bool (pointer, int, pointer)', 'Tab', (widget: Address, direction: number) =>
    moveFocus(widget, direction, keys.isSkipped(widget)),
  ),
)

export const keys: StandardKeys<WidgetLike> = new StandardKeys({
  descriptionOf: (widget) => described.descriptionOfWidget(widget),
  changed: (widget) => trees.get(widget)?.refresh(),
  showingSlot: 'realize',
  setFocusable: cFunction('Gtk', 'gtk_widget_set_can_focus', 'void (pointer, bool)'),
  listen(widget) {
    connectByAddress(widget, 'key-press-event', onKeyPress(), null, null, 1)
    connectByAddress(widget, 'focus', onFocus(), null, null, 0)
  },
})
