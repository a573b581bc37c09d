import { show } from '../common/faults'
import { checkKeyboard } from '../description/keyboard/needs'
import type { AnyDescription } from '../description/node'
import { explain } from '../common/rules'
import { checkDescription } from '../description/schema'
import { isGObject } from './addon'
import { protectFields } from './class-fields'
import type { GObjectClass } from './namespaces'
import { parentClass } from './types'
import { protectVirtualMethods } from './virtual-methods'

/** Which widget classes of one toolkit have descriptions. */
export class DescribedClasses {
  readonly #descriptions = new Map<GObjectClass, AnyDescription>()

  constructor(
    private readonly Widget: GObjectClass,
    private readonly toolkit: string,
  ) {}

  /** A class's description, or that of its nearest ancestor with one. */
  descriptionOf(type: GObjectClass): AnyDescription | undefined {
    if (!(type.prototype instanceof this.Widget)) return undefined
    return this.#descriptions.get(type) ?? this.descriptionOf(parentClass(type))
  }

  descriptionOfWidget(widget: object): AnyDescription | undefined {
    return this.descriptionOf(widget.constructor as GObjectClass)
  }

  /** Checks a call of `makeAccessible`, and gives the description with the keys that the class inherits. */
  prepare(type: unknown, description: unknown): AnyDescription {
    if (typeof type !== 'function' || !(type.prototype instanceof this.Widget)) {
      throw new TypeError(
        `makeAccessible: the first argument is ${show(type)}; it must be a ${this.toolkit} widget class`,
      )
    }
    const widgetClass = type as GObjectClass
    const related = [...this.#descriptions.keys()].find(
      (other) => other === type || other.prototype instanceof type,
    )
    if (related === type) throw new Error(`makeAccessible: ${type.name} already has a description`)
    if (related) throw new Error(`makeAccessible: describe ${type.name} before its subclass ${related.name}`)

    const own = checkDescription(description)
    const given = Object.entries(own ? {} : (description as AnyDescription)).filter(
      ([, value]) => value !== undefined,
    )
    const merged = { ...this.descriptionOf(widgetClass), ...Object.fromEntries(given) }
    const found = own ?? checkDescription(merged) ?? checkKeyboard(merged)
    if (found) throw new TypeError(`${type.name}: ${explain('', found)}`)
    return merged
  }

  add(type: GObjectClass, description: AnyDescription): void {
    protectFields(type)
    protectVirtualMethods(type)
    this.#descriptions.set(type, description)
  }

  demandWidget(caller: string, widget: unknown): void {
    if (widget instanceof this.Widget && isGObject(widget)) return
    throw new TypeError(
      `${caller}: the first argument is ${show(widget)}; it must be a ${this.toolkit} widget`,
    )
  }

  demandDescribed(caller: string, widget: object): void {
    this.demandWidget(caller, widget)
    if (this.descriptionOf(widget.constructor as GObjectClass)) return
    throw new TypeError(
      `${caller}: ${widget.constructor.name} has no description; give it one with makeAccessible`,
    )
  }
}
