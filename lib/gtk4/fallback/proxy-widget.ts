import { hushedFieldOf } from '../../description/orca/charts'
import type { Rect } from '../../description/schema/fields'
import type { Change } from '../../description/tree/host'
import type { AccessibleNode } from '../../description/tree/node'
import { none, same } from '../../description/tree/readings'
import type { Address } from '../../gobject/addon'
import { typeOfInstance } from '../../gobject/types'
import type { AttributeName } from '../attributes/table'
import { allowSmallChange, type Assignment, type Settings, update } from '../attributes/update'
import { contextOf } from '../context'
import { isFocusable } from '../internals/bus-address'
import { forgetPending, silently } from '../internals/silent-changes'
import type { AbstractRole, GtkRole } from '../roles'
import { warnIfNameIgnored } from '../supports'
import { updateActions } from './actions'
import { areaOf, place } from './geometry'
import { emitTextChange, hasInterfacesFor, proxies } from './interfaces'
import { isPassword, type Plan, settingsFromChildren, type Starts } from './plan'
import { readRelationSettings, readSettings, warnOfLosses } from './settings'
import type { WidgetTree } from './widget-tree'

function differences(before: Settings, after: Settings): Assignment[] {
  const names = Object.keys({ ...before, ...after }) as AttributeName[]
  return names.filter((name) => !same(before[name], after[name])).map((name) => [name, after[name] ?? null])
}

function withDefaults(settings: Settings, defaults: Settings): Settings {
  for (const name of Object.keys(defaults) as AttributeName[]) settings[name] ??= defaults[name]
  return settings
}

/** A widget that speaks for a node: the described widget itself, or a part's. It records what GTK has been given. */
export class ProxyWidget {
  /** The proxies of its parts, in order, by their plans' keys. */
  children = new Map<unknown, ProxyWidget>()
  readonly starts: Starts = {}
  /** Whether the node may read differently from what GTK has been given. */
  isStale = true
  /** Whether the node has a value. This stays true once the node has gone. */
  readonly hasValue: boolean
  /** Whether the widget was made as a password entry. */
  readonly isPassword: boolean
  #own: Settings = {}
  /** The attribute of a live chart or point that keeps its old words while the user is there, or Orca would chatter. */
  #held: 'label' | 'description' | undefined
  #settings: Settings = {}
  #relations: Settings = none
  #actions: string[] | undefined
  #allocation: number[] = []
  readonly #carriesText: boolean

  /** The described widget has no `parent`. */
  constructor(
    readonly owner: WidgetTree,
    readonly widget: Address,
    readonly parent: ProxyWidget | undefined,
    readonly role: GtkRole | AbstractRole,
    public plan: Plan,
  ) {
    proxies.set(widget, this)
    const { node } = plan
    this.hasValue = node?.description.value !== undefined
    this.isPassword = isPassword(plan)
    this.#carriesText = node?.text !== undefined && hasInterfacesFor(typeOfInstance(widget), { text: true })
    if (node) node.proxyWidget = this
  }

  /** The node that it speaks for. A table's row has none, and nor has a widget whose root is a part. */
  get node(): AccessibleNode | undefined {
    return this.plan.node
  }

  get isHidden(): boolean {
    return this.#settings.hidden === true
  }

  isFocusable(): boolean {
    const { node, parent } = this
    if (!node) return false
    return node.snapshot?.states.focusable ?? (!node.parent && isFocusable((parent ?? this).widget))
  }

  /** Whether clients must hear that a part has the focus, while GTK gives it to this widget. */
  passesFocusOn(): boolean {
    return !this.node || this.owner.hasActivePart(this.node)
  }

  notify(change: Change): void {
    this.isStale = true
    if (this.#carriesText) emitTextChange(this.widget, change)
  }

  #read(): Settings {
    const { node, parent, role } = this
    // The tree does not watch an image's description.
    if (node && (this.isStale || this.#held || node.description.image)) {
      warnOfLosses(node)
      const field = node.tree.focused && 'label' in this.#own ? hushedFieldOf(node) : undefined
      this.#held = field === 'name' ? (this.owner.focusedProxy === this ? 'label' : undefined) : field
      this.#own = { ...readSettings(node), ...(this.#held && { [this.#held]: this.#own[this.#held] }) }
    }
    const settings = withDefaults(
      { ...this.#own },
      { ...(node && settingsFromChildren(node)), ...this.plan.settings },
    )
    if (settings.label) warnIfNameIgnored(role)
    // GTK starts a widget as hidden until it is mapped.
    if (parent) settings.hidden ??= false
    return settings
  }

  /** Takes the plan of a later refresh. It skips GTK if nothing is new, since a table has hundreds of plans. */
  sync(plan: Plan): void {
    const hasMoved = !same(this.plan.settings, plan.settings)
    this.plan = plan
    const { table, image } = this.node?.description ?? {}
    if (hasMoved || this.isStale || this.#held || table || image) this.updateSettings()
  }

  /** Gives GTK all but the relations. */
  updateSettings(): void {
    const [before, after] = [this.#settings, this.#read()]
    this.#settings = after
    if (this.isStale) this.#actions = updateActions(this, this.#actions)
    this.isStale = false
    const changes = differences(before, after)
    if (changes.length === 0) return
    for (const [name, setting] of changes) allowSmallChange(this.widget, name, before[name], setting)
    update(this.widget, changes)
    forgetPending(contextOf(this.widget))
  }

  updateRelations(): void {
    const { node } = this
    const before = this.#relations
    const { relations, popup } = node?.description ?? {}
    this.#relations = node && (relations || popup) ? readRelationSettings(node) : none
    // AccessKit takes the focus from the widget that has it, and goes by this relation to a part.
    const active = this.parent ? undefined : this.owner.activePart()
    if (active) this.#relations = { ...this.#relations, activeDescendant: [active.widget] }
    if (before === this.#relations) return
    update(this.widget, differences(before, this.#relations))
  }

  /** Places its parts, and theirs. */
  placeChildren(area: Rect = areaOf(this)): void {
    for (const child of this.children.values()) {
      const childArea = areaOf(child)
      child.#allocation = place(child, childArea, area, child.#allocation)
      if (child.children.size > 0) child.placeChildren(childArea)
    }
  }

  /** Stops speaking for the node. With `resets`, for a widget that lives on, it also resets what GTK was given. */
  release(resets: boolean): void {
    if (proxies.get(this.widget) === this) proxies.delete(this.widget)
    if (this.node?.proxyWidget === this) this.node.proxyWidget = undefined
    const context = resets ? contextOf(this.widget) : 0
    if (context)
      silently(context, () => update(this.widget, differences({ ...this.#settings, ...this.#relations }, {})))
  }
}
