import { hasHelpProperty, joinHelp } from '../description/orca/help-text'
import { screenReader } from '../description/orca/version'
import { type Address, addressOf } from '../gobject/addon'
import { whenIdle } from '../gobject/idle'
import { connect } from '../gobject/signals'
import { connectToRegistry } from '../gtk/registry'
import { type AttributeName, attributeTable, type AttributeValues, rowOf } from './attribute-table'
import { speaksAtSpi } from './bus-address'
import { contextOf, roleOf } from './context'
import { askFor, askForName } from './features'
import { minorVersion, type WidgetLike } from './toolkit'
import { allowSmallChange, type Assignment, describesErrors, type Setting, toTargets, update } from './update'

const hasHelpText = minorVersion >= attributeTable.helpText.since

const records = new WeakMap<object, WidgetRecord>()

/** A widget that some relation leads to. It is held weakly, as in GTK. */
interface Target {
  widget: WeakRef<WidgetLike>
  /** 0 once it has been destroyed. */
  address: Address
}

const knownTargets = new WeakMap<object, Target>()

function targetFor(widget: WidgetLike): Target {
  const known = knownTargets.get(widget)
  if (known) return known
  const target = { widget: new WeakRef(widget), address: addressOf(widget) }
  knownTargets.set(widget, target)
  connect(widget, 'destroy', [], () => (target.address = 0))
  return target
}

const takesWidgets = (name: AttributeName): boolean => {
  const { type } = rowOf(name)
  return type === 'widget' || type === 'widgets'
}

/** What `setAccessible` has set on one widget. GTK has no getters. */
export class WidgetRecord {
  readonly #values = new Map<AttributeName, unknown>()
  readonly #address: Address
  /** The widget that clients take for this one. */
  #face: Address
  #wasFolded = false

  static find(widget: unknown): WidgetRecord | undefined {
    return records.get(widget as object)
  }

  static of(widget: WidgetLike): WidgetRecord {
    return records.get(widget) ?? new WidgetRecord(widget)
  }

  private constructor(widget: WidgetLike) {
    this.#face = this.#address = addressOf(widget)
    records.set(widget, this)
  }

  get face(): Address {
    return this.#face
  }

  /** Sends what was set, and all that follows, to a part that stands for the widget. */
  moveTo(face: Address): void {
    const [previous, names] = [this.#face, [...this.#values.keys()]]
    if (face === previous) return
    this.#face = face
    const assignments = this.#assignmentsFor(names)
    update(face, assignments)
    if (previous !== this.#address) return
    update(
      previous,
      assignments.map(([name]) => [name, null]),
    )
  }

  #targets(name: AttributeName): Target[] {
    const targets = (this.#values.get(name) ?? []) as Target[]
    return targets.filter(({ widget, address }) => address && widget.deref())
  }

  /** Whether there is help text, and it must follow the description since GTK or the screen reader is too old. */
  #foldsHelp(): boolean {
    if (!this.#values.has('helpText')) return false
    if (!hasHelpText) return true
    if (speaksAtSpi(contextOf(this.#face))) screenReader.connect(connectToRegistry)
    screenReader.watch<WidgetRecord>(this, WidgetRecord.#giveHelp)
    return !hasHelpProperty(screenReader.sharedVersion(Infinity))
  }

  static #giveHelp(record: WidgetRecord): void {
    if (record.#values.has('helpText')) update(record.#face, record.#assignmentsFor(['helpText']))
  }

  #settingOf(name: AttributeName): Setting {
    if (name === 'description' && this.#foldsHelp())
      return (
        joinHelp(this.#values.get(name) as string | undefined, this.#values.get('helpText') as string) ?? null
      )
    if (name === 'helpText' && this.#foldsHelp()) return null
    if (!takesWidgets(name)) {
      const value = (this.#values.get(name) ?? null) as Setting
      return value === 'undefined' && rowOf(name).kind === 'state' ? null : value
    }
    const errors = name === 'describedBy' && describesErrors ? this.#targets('errorMessage') : []
    return toTargets([...this.#targets(name), ...errors].map(({ address }) => address))
  }

  #assignmentsFor(names: AttributeName[]): Assignment[] {
    if (describesErrors && names.includes('errorMessage') && !names.includes('describedBy'))
      names.push('describedBy')
    if (
      names.includes('helpText') &&
      !names.includes('description') &&
      (this.#wasFolded || this.#foldsHelp())
    )
      names.push('description')
    this.#wasFolded = this.#foldsHelp()
    return names.map((name) => [name, this.#settingOf(name)])
  }

  #warnIfLost(name: AttributeName): void {
    if (name !== 'helpText') askFor(`attribute:${name}`)
    if (name !== 'label' && name !== 'labelledBy') return
    askForName(roleOf(this.#face))
  }

  /** Takes checked values. */
  set(widget: WidgetLike, given: readonly (readonly [AttributeName, unknown])[]): void {
    for (const [name, value] of given) {
      if (value === null) {
        this.#values.delete(name)
        continue
      }
      if (!this.#values.has(name)) this.#warnIfLost(name)
      allowSmallChange(this.#face, name, this.#values.get(name), value)
      if (name === 'hidden') keepHidden(widget, this)
      this.#values.set(
        name,
        takesWidgets(name)
          ? ((Array.isArray(value) ? value : [value]) as WidgetLike[]).map(targetFor)
          : value,
      )
    }
    update(this.#face, this.#assignmentsFor(given.map(([name]) => name)))
  }

  read(): AttributeValues {
    const entries = [...this.#values].map(([name, value]) => {
      if (!takesWidgets(name)) return [name, value]
      const targets = this.#targets(name).map(({ widget }) => widget.deref())
      return [name, rowOf(name).type === 'widget' || targets.length === 0 ? targets[0] : targets]
    })
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as AttributeValues
  }
}

const keptHidden = new WeakSet<WidgetRecord>()

/** GTK itself clears `hidden` just after it shows a widget. */
function keepHidden(widget: WidgetLike, record: WidgetRecord): void {
  if (keptHidden.has(record)) return
  keptHidden.add(record)
  connect(widget, 'map', [], () =>
    whenIdle(() => record.read().hidden && record.set(widget, [['hidden', true]])),
  )
}
