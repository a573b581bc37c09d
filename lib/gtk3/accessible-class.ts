// Sets the class of the accessible that GTK makes: for all of a widget class's instances, or for one widget.
import Atk = require('#atk')
import type { Described, DescribedClass } from '../adapters/atk/described'
import { accessibleOfWidget } from '../atk/slots/widget'
import { registerSubclass } from '../atk/subclass/register'
import { show } from '../common/printable'
import type { AnyDescription } from '../description/schema/description'
import type { Address, GType } from '../gobject/addon'
import { cFunction } from '../gobject/functions'
import { offsetOf, pointerSize, read, write } from '../gobject/memory'
import type { GObjectClass } from '../gobject/namespaces'
import { classOf, descendantsOf, isA, peekClass, registerType, typeName, typeOf } from '../gobject/types'
import { gtk } from '../gtk/functions'
import { Gtk } from './toolkit'
import type { Describing } from './widget-accessible'

const setType = gtk('widget_class_set_accessible_type', 'void (pointer, size)')
const setRole = gtk('widget_class_set_accessible_role', 'void (pointer, int)')
const instantiate = cFunction<(type: GType, end: null) => object>(
  'GObject',
  'g_object_new',
  'owned GObject (size, pointer)',
)

function privateStructOf(widgetType: GType): Address {
  return read(classOf(widgetType) + offsetOf('Gtk', 'WidgetClass', 'priv'), 'pointer')
}

/**
 * Reads a widget class's accessible type and role. GTK has no getters; they come after one pointer in its private
 * struct.
 */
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

/** Sets the class of a widget class's accessibles. Without a `role`, the widget class keeps the one that it has. */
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
  // A subclass copies the type and role when it is initialised, which may have happened already.
  const heirs = descendantsOf(widgetType).filter(
    (heir) => peekClass(heir) && settingsOf(heir).type === before.type,
  )
  for (const target of [widgetType, ...heirs]) {
    setType(classOf(target), type)
    setRole(classOf(target), role ?? before.role)
  }
}

/** Swaps a widget type's accessible class, and gives a function that swaps it back. */
function lendAccessibleClass(widgetType: GType, accessibleClass: GObjectClass): () => void {
  const { type } = settingsOf(widgetType)
  // GTK's setter forgets the class's role, and takes only a type derived from the present one.
  const field = privateStructOf(widgetType) + pointerSize
  write(field, 'size', registerSubclass(accessibleClass))
  return () => write(field, 'size', type)
}

/** What the accessible that is being made needs, since GTK passes its constructor nothing. */
let making: { description: AnyDescription; label: string; giveBack(): void } | undefined

/** The class derived from each base. A GType is never freed, so widgets with the same interfaces share one. */
const classes = new WeakMap<DescribedClass, DescribedClass>()

function deriveFrom(Base: DescribedClass): DescribedClass {
  return class OwnAccessible extends Base implements Describing {
    // The description is held weakly: its functions may refer to the widget, which holds this object.
    readonly #description = making && new WeakRef(making.description)
    readonly #label = making?.label ?? ''

    constructor() {
      super()
      // GTK may go on to make the accessibles of children of the same class.
      making?.giveBack()
    }

    describing(): ReturnType<Describing['describing']> {
      const description = this.#description?.deref()
      return description && { description, label: this.#label }
    }
  }
}

/**
 * Makes the accessible of a widget that has its own description, which the caller must keep alive. GTK takes an
 * accessible's type from the widget's class, so the class has our type for just this one call.
 */
export function makeOwnAccessible(
  widget: object,
  Base: DescribedClass,
  description: AnyDescription,
): Described {
  const Own = classes.get(Base) ?? deriveFrom(Base)
  classes.set(Base, Own)
  const label = widget.constructor.name
  const giveBack = lendAccessibleClass(typeOf(widget), Own)
  making = { description, label, giveBack }
  try {
    const accessible = accessibleOfWidget(widget)
    if (accessible instanceof Own) return accessible
  } finally {
    making = undefined
    giveBack()
  }
  throw new Error(
    `makeAccessible: it is too late for this ${label}, whose accessible GTK has already made; call it before ` +
      'the widget is first shown, and before getAccessible. In a GtkBuilder file, move what <accessibility> and ' +
      'the child "accessible" say of this widget into its description',
  )
}
