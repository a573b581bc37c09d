// The slots that GTK 3 adds to AtkObject. Nothing here runs unless a class derives from Gtk.Accessible.
import { type Address, mismatch } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { read } from '../../gobject/memory'
import type { SlotTable } from './slot'

/** The slots of GtkAccessible and GtkWidgetAccessible. */
export interface WidgetSlots {
  /** Runs when the accessible is given its widget, before `object_initialize`. */
  accessible_widgetSet(): void
  /** Runs when it loses the widget, which is usually being destroyed. */
  accessible_widgetUnset(): void
  /** The older hook for watching the widget's destruction. */
  accessible_connectWidgetDestroyed(): void
  /** Runs when a property of the widget changes, with its name, such as `tooltip-text`. */
  widgetAccessible_notifyGtk(property: string): void
}

export const widgetAddressOf = cFunction('Gtk', 'gtk_accessible_get_widget', 'pointer (AtkObject)')
export const accessibleOfWidget = cFunction<(widget: object | Address) => object>(
  'Gtk',
  'gtk_widget_get_accessible',
  'AtkObject (pointer)',
)
const nameOf = cFunction<(spec: Address) => string>('GObject', 'g_param_spec_get_name', 'string (pointer)')
const findProperty = cFunction('GObject', 'g_object_class_find_property', 'pointer (pointer, string)')

export const accessibleSlots: SlotTable<Omit<WidgetSlots, 'widgetAccessible_notifyGtk'>> = {
  accessible_widgetSet: 'void (self)',
  accessible_widgetUnset: 'void (self)',
  accessible_connectWidgetDestroyed: 'void (self)',
}

export const widgetAccessibleSlots: SlotTable<Pick<WidgetSlots, 'widgetAccessible_notifyGtk'>> = {
  widgetAccessible_notifyGtk: {
    signature: 'void (pointer, pointer)',
    indirect: true,
    toC: (method) => (widget, spec) =>
      method.call(accessibleOfWidget(widget as Address), nameOf(spec as Address)),
    fromC: (native) =>
      function (property) {
        const widget = widgetAddressOf(this)
        if (!widget) return
        const spec = typeof property === 'string' && findProperty(read(widget, 'pointer'), property)
        if (!spec) throw mismatch(property, 'a property of the widget')
        native.call(this, widget, spec)
      },
  },
}
