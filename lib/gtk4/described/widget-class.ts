// Gives each widget of a described class a tree when GTK realises it.
import type { AnyDescription } from '../../description/node'
import { type Address, addressOf } from '../../gobject/addon'
import { isWrapped, wrap } from '../../gobject/lifetime'
import { offsetOf } from '../../gobject/memory'
import type { GObjectClass } from '../../gobject/namespaces'
import { overrideSlot } from '../../gobject/override-slot'
import { classesFrom, classOf } from '../../gobject/types'
import { roleNumber } from '../roles'
import { gtk, isRealized, type WidgetLike } from '../toolkit'
import { described } from './classes'
import { equip, meets } from './interfaces'
import { peers } from './peers'
import { toGtkRole } from './roles'
import { WidgetTree } from './widget-tree'

const setClassRole = gtk<(widgetClass: Address, role: number) => void>(
  'widget_class_set_accessible_role',
  'void (pointer, int)',
)

const trees = new WeakMap<object, WidgetTree>()

function newTree(widget: WidgetLike | null): WidgetTree | undefined {
  const description = widget && described.descriptionOf(widget.constructor as GObjectClass)
  return widget && description ? new WidgetTree(widget, description) : undefined
}

function runningTree(widget: WidgetLike): WidgetTree | undefined {
  const tree = trees.get(widget)
  return tree?.root.defunct ? undefined : tree
}

/** A realised widget's tree, started if need be. `check` runs first for anything that has no tree running. */
export function treeOfShown(widget: WidgetLike, check?: () => void): WidgetTree | undefined {
  const running = runningTree(widget)
  if (running) return running
  check?.()
  // A widget is still realised while its tree is stopped for the last time.
  const tree = isRealized(addressOf(widget)) && !trees.has(widget) ? newTree(widget) : undefined
  if (tree) trees.set(widget, tree)
  tree?.start()
  return tree
}

function hookLifeCycle(widgetClass: Address): void {
  const slot = (name: string): Address => widgetClass + offsetOf('Gtk', 'WidgetClass', name)
  type Slot = (widget: Address, ...sizes: number[]) => void
  overrideSlot<Slot>(slot('root'), 'void (pointer)', (inherited) => (address) => {
    inherited(address)
    // From here on a client may see the widget, which fixes its role.
    if (isWrapped(address)) newTree(wrap(address))?.applyRole()
  })
  overrideSlot<Slot>(slot('realize'), 'void (pointer)', (inherited) => (address) => {
    inherited(address)
    const widget = wrap<WidgetLike>(address)
    if (!widget || runningTree(widget)) return
    trees.delete(widget)
    treeOfShown(widget)
  })
  overrideSlot<Slot>(
    slot('size_allocate'),
    'void (pointer, int, int, int)',
    (inherited) =>
      (address, ...sizes) => {
        inherited(address, ...sizes)
        peers.get(address)?.owner.placeParts()
      },
  )
}

export function describeClass(widgetClass: GObjectClass, description: AnyDescription): void {
  const type = equip(widgetClass, description)
  const { role } = description
  if (typeof role === 'string' && meets(type, description))
    setClassRole(classOf(type), roleNumber(toGtkRole(role)))
  classesFrom(type).forEach(hookLifeCycle)
  described.add(widgetClass, description)
}
