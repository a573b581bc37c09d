// Brings a GTK 3 widget's key events to the standard keys.
import type { Address } from '../gobject/addon'
import { cFunction, closure, lazy } from '../gobject/functions'
import { offsetOf, read } from '../gobject/memory'
import { connectByAddress, StandardKeys, takeKeysyms } from '../gobject/standard-keys'
import { described } from './classes'
import { letTabInside } from './tab-inside'
import type { WidgetLike } from './toolkit'
import { trees } from './trees'

const displayOf = cFunction<(widget: Address) => Address>(
  'Gtk',
  'gtk_widget_get_display',
  'pointer (pointer)',
)
const keymapOf = cFunction<(display: Address) => Address>(
  'Gdk',
  'gdk_keymap_get_for_display',
  'pointer (pointer)',
)
const entriesFor = cFunction<(keymap: Address, keycode: number) => Parameters<typeof takeKeysyms>[0]>(
  'Gdk',
  'gdk_keymap_get_entries_for_keycode',
  'bool (pointer, uint, out pointer, out pointer, out int)',
)

const onKeyPress = lazy(() =>
  closure('bool (pointer, pointer, pointer)', 'A standard key', (widget: Address, event: Address) => {
    const field = (name: string, type = 'uint'): number =>
      read(event + offsetOf('Gdk', 'EventKey', name), type)
    return keys.press(widget, {
      keysym: field('keyval'),
      modifiers: field('state'),
      time: field('time'),
      otherKeysyms: () =>
        takeKeysyms(entriesFor(keymapOf(displayOf(widget)), field('hardware_keycode', 'uint16'))),
    })
  }),
)

export const keys: StandardKeys<WidgetLike> = new StandardKeys({
  descriptionOf: (widget) => described.descriptionOfWidget(widget),
  changed: (widget) => trees.get(widget)?.refresh(),
  showingSlot: 'realize',
  setFocusable: cFunction('Gtk', 'gtk_widget_set_can_focus', 'void (pointer, bool)'),
  listen(widget) {
    connectByAddress(widget, 'key-press-event', onKeyPress(), null, null, 1)
    letTabInside(widget)
  },
})
