// Which class GTK makes for a widget class's accessibles.
import Atk = require('#atk')
import { registerSubclass } from '../atk/subclass/register'
import { show } from '../common/printable'
import type { Address, GType } from '../gobject/addon'
import { cFunction } from '../gobject/functions'
import { offsetOf, pointerSize, read, write } from '../gobject/memory'
import type { GObjectClass } from '../gobject/namespaces'
import { classOf, descendantsOf, isA, peekClass, registerType, typeName, typeOf } from '../gobject/types'
import { Gtk } from './toolkit'

const setType = cFunction<(widgetClass: Address, type: GType) => void>(
  'Gtk',
  'gtk_widget_class_set_accessible_type',
  'void (pointer, size)',
)
const setRole = cFunction<(widgetClass: Address, role: Atk.Role) => void>(
  'Gtk',
  'gtk_widget_class_set_accessible_role',
  'void (pointer, int)',
)
const instantiate = cFunction<(type: GType, end: null) => object>(
  'GObject',
  'g_object_new',
  'owned GObject (size, pointer)',
)

function privateStructOf(widgetType: GType): Address {
  return read(classOf(widgetType) + offsetOf('Gtk', 'WidgetClass', 'priv'), 'pointer')
}

/** GTK has setters for these but no getters. They follow one pointer in the class's private struct. */
function settingsOf(widgetType: GType): { type: GType; role: Atk.Role } {
  const settings = privateStructOf(widgetType)
  const type = read(settings + pointerSize, 'size')
  const root = typeOf(Gtk.Accessible)
  if (type !== root && !descendantsOf(root).includes(type)) {
    throw new Error('gtk-access: this build of GTK 3 lays out its widget classes in a way that is not known')
  }
  return { type, role: read(settings + 2 * pointerSize, 'int') }
}

const installed = new Map<GType, GObjectClass>()

/** The class of the accessibles that a widget class has now. A new one must derive from it. */
export function accessibleClassOf(widgetType: GType): GObjectClass {
  const { type } = settingsOf(widgetType)
  // node-gtk makes a class for a type with no introspection data only when it meets an instance.
  return (
    installed.get(type) ??
    Gtk[typeName(type).replace(/^Gtk/, '')] ??
    (instantiate(type, null).constructor as GObjectClass)
  )
}

/** Without a `role`, the widget class keeps the one that it has. */
export function installAccessibleClass(
  widgetClass: GObjectClass,
  accessibleClass: GObjectClass,
  role?: Atk.Role,
): void {
  const widgetType = registerType(widgetClass)
  const before = settingsOf(widgetType)
  const type = registerSubclass(accessibleClass)
  if (!isA(type, before.type)) {
    throw new TypeError(
      `setAccessibleClass: ${widgetClass.name} needs a class derived from ${typeName(before.type)}, and was given ${show(accessibleClass)}`,
    )
  }
  installed.set(type, accessibleClass)
  // A subclass copies these when it is initialised, which may have happened already.
  const heirs = descendantsOf(widgetType).filter(
    (heir) => peekClass(heir) && settingsOf(heir).type === before.type,
  )
  for (const target of [widgetType, ...heirs]) {
    setType(classOf(target), type)
    setRole(classOf(target), role ?? before.role)
  }
}

/** Has the next accessible of a widget type made with another class. Gives a function that undoes that. */
export function lendAccessibleClass(widgetType: GType, accessibleClass: GObjectClass): () => void {
  const { type } = settingsOf(widgetType)
  // GTK's setter forgets the class's role, and takes only a type derived from the present one.
  const field = privateStructOf(widgetType) + pointerSize
  write(field, 'size', registerSubclass(accessibleClass))
  return () => write(field, 'size', type)
}
