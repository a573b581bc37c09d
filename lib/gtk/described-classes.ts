import { show } from '../common/printable'
import { explain } from '../common/rules'
import { checkKeyboard } from '../description/keyboard/needs'
import { checkDescription, plainDescription } from '../description/schema/checks'
import type { AnyDescription } from '../description/schema/description'
import { overlay } from '../description/schema/plain-view'
import { type GType, isGObject } from '../gobject/addon'
import type { GObjectClass } from '../gobject/namespaces'
import { parentClass, parentType, typeOf } from '../gobject/types'
import { constructInScript } from './widget-construction'

/** A description with the keys that it leaves out taken from another, checked. */
function complete(
  label: string,
  description: unknown,
  inherited: AnyDescription | undefined,
): AnyDescription {
  const own = checkDescription(description)
  const merged = overlay(inherited, own ? {} : plainDescription(description as AnyDescription))
  const found = own ?? checkDescription(merged) ?? checkKeyboard(merged)
  if (found) throw new TypeError(`${label}: ${explain('', found)}`)
  return merged
}

/**
 * Once a window is shown, a client may have met any widget in it. The call is refused whether or not one has, or an
 * app would fail only for those who use a screen reader.
 */
export function shownAlready(widget: object): Error {
  return new Error(
    `makeAccessible: it is too late for this ${widget.constructor.name}, whose window has been shown; call it ` +
      'before the window is shown, or before you add the widget to it. In a GtkBuilder file, do not make the window visible',
  )
}

/** Which widget classes of one toolkit, and which single widgets, have descriptions. */
export class DescribedClasses<Widget extends object> {
  readonly #descriptions = new Map<GObjectClass, AnyDescription>()
  readonly #byType = new Map<GType, AnyDescription>()
  /** node-gtk keeps a wrapper for as long as anything else holds its widget. */
  readonly #own = new WeakMap<object, AnyDescription>()

  constructor(
    private readonly Widget: GObjectClass<Widget>,
    private readonly toolkit: string,
  ) {}

  /** A class's description, or that of its nearest ancestor with one. */
  descriptionOf(type: GObjectClass): AnyDescription | undefined {
    if (!(type.prototype instanceof this.Widget)) return undefined
    return this.#descriptions.get(type) ?? this.descriptionOf(parentClass(type))
  }

  descriptionOfWidget(widget: object): AnyDescription | undefined {
    return this.#own.get(widget) ?? this.inheritedBy(widget)
  }

  /** What a widget has from its class. One whose constructor failed has only the class's GType. */
  inheritedBy(widget: object): AnyDescription | undefined {
    let found = this.descriptionOf(widget.constructor as GObjectClass)
    for (let type = found ? 0 : typeOf(widget); type && !found; type = parentType(type))
      found = this.#byType.get(type)
    return found
  }

  isWidget(value: unknown): value is Widget {
    return value instanceof this.Widget && isGObject(value)
  }

  /** Checks a call of `makeAccessible`, and gives the description with the keys that the class inherits. */
  prepare(type: unknown, description: unknown): AnyDescription {
    if (typeof type !== 'function' || !(type.prototype instanceof this.Widget)) {
      throw new TypeError(
        `makeAccessible: the first argument is ${show(type)}; it must be a ${this.toolkit} widget class, or a widget`,
      )
    }
    const widgetClass = type as GObjectClass
    const related = [...this.#descriptions.keys()].find(
      (other) => other === type || other.prototype instanceof type,
    )
    if (related === type) throw new Error(`makeAccessible: ${type.name} already has a description`)
    if (related) throw new Error(`makeAccessible: describe ${type.name} before its subclass ${related.name}`)
    return complete(type.name, description, this.descriptionOf(widgetClass))
  }

  /** The same for one widget, which inherits from its class. */
  prepareWidget(widget: object, description: unknown): AnyDescription {
    const { name } = widget.constructor
    if (this.#own.has(widget)) throw new Error(`makeAccessible: this ${name} already has a description`)
    return complete(name, description, this.descriptionOfWidget(widget))
  }

  addWidget(widget: object, description: AnyDescription): void {
    this.#own.set(widget, description)
  }

  add(type: GObjectClass, description: AnyDescription): void {
    constructInScript(type)
    this.#descriptions.set(type, description)
    this.#byType.set(typeOf(type), description)
  }

  demandWidget(caller: string, widget: unknown): void {
    if (this.isWidget(widget)) return
    throw new TypeError(
      `${caller}: the first argument is ${show(widget)}; it must be a ${this.toolkit} widget`,
    )
  }

  demandDescribed(caller: string, widget: object): void {
    this.demandWidget(caller, widget)
    if (this.descriptionOfWidget(widget)) return
    throw new TypeError(
      `${caller}: ${widget.constructor.name} has no description; give it one with makeAccessible`,
    )
  }
}
