// This takes a GValue, which node-gtk cannot make safely, so it goes through the addon.
import { addon } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { valueSize, withMemory } from '../../gobject/memory'
import { typeNamed } from '../../gobject/signature'
import { gtk4 } from '../toolkit'

const updateProperties = cFunction<
  (widget: object, count: number, names: Int32Array, values: number) => void
>('Gtk', 'gtk_accessible_update_property_value', 'void (pointer, int, pointer, pointer)')
const unsetValue = cFunction<(value: number) => void>('GObject', 'g_value_unset', 'void (pointer)')

/** Sets the name that a screen reader gives a GTK 4 widget. */
export function setAccessibleLabel(widget: object, label: string): void {
  withMemory(valueSize, (value) => {
    addon.setValue(value, typeNamed('gchararray'), label)
    updateProperties(widget, 1, Int32Array.of(gtk4().AccessibleProperty.LABEL), value)
    unsetValue(value)
  })
}
