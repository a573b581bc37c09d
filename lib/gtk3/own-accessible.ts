// The accessible of a widget that has a description of its own. GTK takes an accessible's type from the widget's
// class, so the class has ours for just as long as it takes to make this one.
import type { Described, DescribedClass } from '../adapters/atk/described'
import { accessibleOfWidget } from '../atk/slots/widget'
import type { AnyDescription } from '../description/schema/description'
import { typeOf } from '../gobject/types'
import { lendAccessibleClass } from './accessible-type'
import type { Describing } from './widget-accessible'

/** For the constructor, to which GTK passes nothing. */
let making: { description: AnyDescription; label: string; giveBack(): void } | undefined

/** A GType is never freed, so widgets with the same interfaces share one. */
const classes = new WeakMap<DescribedClass, DescribedClass>()

function deriveFrom(Base: DescribedClass): DescribedClass {
  return class OwnAccessible extends Base implements Describing {
    // Held weakly, as its functions may refer to the widget, which holds this.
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

/** The caller must keep the description alive. */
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
