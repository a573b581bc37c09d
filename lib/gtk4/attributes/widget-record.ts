// Records what `setAccessible` has set on each widget, since GTK has no getters.
import { joinHelp } from '../../description/orca/words'
import { hasHelpProperty, screenReader } from '../../description/orca/version'
import { type Address, addressOf } from '../../gobject/addon'
import { whenIdle } from '../../gobject/idle'
import { connect } from '../../gobject/signals'
import { connectToRegistry } from '../../gtk/registry'
import { contextOf, roleOf } from '../context'
import { speaksAtSpi } from '../internals/bus-address'
import { warnIfNameIgnored, warnIfUnsupported } from '../supports'
import { minorVersion, type WidgetLike } from '../toolkit'
import { type AttributeName, attributeTable, type AttributeValues, rowOf } from './table'
import { allowSmallChange, type Assignment, describesErrors, type Setting, toTargets, update } from './update'

const hasHelpText = minorVersion >= attributeTable.helpText.since

const records = new WeakMap<object, WidgetRecord>()

/** A widget that some relation leads to. It is held weakly, as in GTK. */
interface Target {
  widget: WeakRef<WidgetLike>
  /** The widget's address, or 0 once it has been destroyed. */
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

/** The attributes of one widget. */
export class WidgetRecord {
  readonly #values = new Map<AttributeName, unknown>()
  readonly #address: Address
  /** The widget that clients take for this one. */
  #exposed: Address
  #wasFolded = false

  static find(widget: unknown): WidgetRecord | undefined {
    return records.get(widget as object)
  }

  static of(widget: WidgetLike): WidgetRecord {
    return records.get(widget) ?? new WidgetRecord(widget)
  }

  private constructor(widget: WidgetLike) {
    this.#exposed = this.#address = addressOf(widget)
    records.set(widget, this)
  }

  get exposed(): Address {
    return this.#exposed
  }

  /** Moves the attributes, and sends all later ones, to a part that stands for the widget. */
  moveTo(exposed: Address): void {
    const [previous, names] = [this.#exposed, [...this.#values.keys()]]
    if (exposed === previous) return
    this.#exposed = exposed
    const assignments = this.#assignmentsFor(names)
    update(exposed, assignments)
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

  /** Whether there is help text that must be appended to the description, since GTK or the screen reader is too old. */
  #foldsHelp(): boolean {
    if (!this.#values.has('helpText')) return false
    if (!hasHelpText) return true
    if (speaksAtSpi(contextOf(this.#exposed))) screenReader.connect(connectToRegistry)
    screenReader.watch<WidgetRecord>(this, WidgetRecord.#giveHelp)
    return !hasHelpProperty(screenReader.sharedVersion(Infinity))
  }

  static #giveHelp(record: WidgetRecord): void {
    if (record.#values.has('helpText')) update(record.#exposed, record.#assignmentsFor(['helpText']))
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
    if (name !== 'helpText') warnIfUnsupported(`attribute:${name}`)
    if (name !== 'label' && name !== 'labelledBy') return
    warnIfNameIgnored(roleOf(this.#exposed))
  }

  /** Records checked values, and gives them to GTK. */
  set(widget: WidgetLike, given: readonly (readonly [AttributeName, unknown])[]): void {
    for (const [name, value] of given) {
      if (value === null) {
        this.#values.delete(name)
        continue
      }
      if (!this.#values.has(name)) this.#warnIfLost(name)
      allowSmallChange(this.#exposed, name, this.#values.get(name), value)
      if (name === 'hidden') keepHidden(widget, this)
      this.#values.set(
        name,
        takesWidgets(name)
          ? ((Array.isArray(value) ? value : [value]) as WidgetLike[]).map(targetFor)
          : value,
      )
    }
    update(this.#exposed, this.#assignmentsFor(given.map(([name]) => name)))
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

/** Sets `hidden` again whenever a widget is mapped, since GTK clears it just after it shows one. */
function keepHidden(widget: WidgetLike, record: WidgetRecord): void {
  if (keptHidden.has(record)) return
  keptHidden.add(record)
  connect(widget, 'map', [], () =>
    whenIdle(() => record.read().hidden && record.set(widget, [['hidden', true]])),
  )
}
