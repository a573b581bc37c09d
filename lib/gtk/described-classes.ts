// Checks calls of `makeAccessible`, and records which classes and widgets have descriptions.
import { show } from '../common/printable'
import { explain } from '../common/rules'
import { checkKeyboard } from '../description/keyboard/needs'
import { checkDescription, plainDescription } from '../description/schema/checks'
import type { AnyDescription } from '../description/schema/description'
import { overlay } from '../description/schema/plain-view'
import { type GType, isGObject } from '../gobject/addon'
import type { GObjectClass } from '../gobject/namespaces'
import { parentClass } from '../gobject/subclasses'
import { parentType, typeOf } from '../gobject/types'
import { constructInScript } from './widget-construction'

/** Checks a description, and fills in the keys that it leaves out from an inherited one. */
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
 * The error for describing a widget whose window has been shown, since a client may have seen it by then. The call is
 * refused even if none has, or an app would fail only for those who use a screen reader.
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
  /** Keyed by wrapper, which node-gtk keeps for as long as anything else holds its widget. */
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

  /**
   * The description that a widget has from its class. If its constructor failed, only its GType says which class that
   * is.
   */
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

  /**
   * Checks a call of `makeAccessible` for one widget, and gives the description with the keys of the widget's class.
   */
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

  assertWidget(caller: string, widget: unknown): void {
    if (this.isWidget(widget)) return
    throw new TypeError(
      `${caller}: the first argument is ${show(widget)}; it must be a ${this.toolkit} widget`,
    )
  }

  assertDescribed(caller: string, widget: object): void {
    this.assertWidget(caller, widget)
    if (this.descriptionOfWidget(widget)) return
    throw new TypeError(
      `${caller}: ${widget.constructor.name} has no description; give it one with makeAccessible`,
    )
  }
}
