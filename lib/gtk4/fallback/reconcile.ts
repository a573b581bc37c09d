// Makes the parts' widgets match the plans.
import type { AccessibleNode } from '../../description/tree/node'
import type { Address } from '../../gobject/addon'
import { warnOnce } from '../features'
import type { GtkRole } from '../roles'
import { gtk, isRealized } from '../toolkit'
import { gtkType, typeOfInstance } from '../type-system'
import { update } from '../update'
import { createPartWidget, destroyPartWidget, detach } from './part-widgets'
import { Peer } from './peer'
import { isPassword, maxParts, type Plan, planChildren } from './plan'
import { roleOfNode } from './roles'

const insertBefore = gtk<(widget: Address, parent: Address, next: Address) => void>(
  'widget_insert_before',
  'void (pointer, pointer, pointer)',
)
const layoutManagerOf = gtk<(widget: Address) => Address>('widget_get_layout_manager', 'pointer (pointer)')
const realize = gtk<(widget: Address) => void>('widget_realize', 'void (pointer)')

const holdsValue = (part: Peer): boolean => part.hasValue || [...part.children.values()].some(holdsValue)

function destroyPart(part: Peer, lingers: boolean): void {
  for (const child of part.children.values()) destroyPart(child, lingers)
  part.release(false)
  destroyPartWidget(part.widget, lingers)
}

export function removeChildren(parent: Peer, keeps: (child: Peer) => boolean = () => false): void {
  for (const [key, child] of [...parent.children].reverse()) {
    if (keeps(child)) continue
    parent.children.delete(key)
    // GDBus crashes if an object leaves the bus while a request to set its value is queued, so that one only hides.
    const hides = holdsValue(child)
    if (hides) setHidden(child, true)
    else detach(child.widget)
    destroyPart(child, hides && !parent.owner.root.defunct)
  }
}

function roleFor({ node }: Plan): GtkRole {
  return node ? (roleOfNode(node) ?? 'group') : 'row'
}

function setHidden({ widget }: Peer, hidden: boolean): void {
  update(widget, [['hidden', hidden]])
}

/** A layout manager takes parts for children to lay out. A bin's does no harm once parts give their own bounds. */
function warnOfLayoutManager({ widget, owner }: Peer): void {
  const manager = layoutManagerOf(widget)
  if (!manager || typeOfInstance(manager) === gtkType('bin_layout')) return
  warnOnce(
    `The parts of ${owner.label}`,
    'take up places in its layout manager; describe a widget that has none',
  )
}

function addPart(parent: Peer, plan: Plan, next: Address): Peer {
  if (!parent.parent) warnOfLayoutManager(parent)
  const role = roleFor(plan)
  const widget = createPartWidget(role, plan.node?.description ?? {}, isPassword(plan))
  const part = new Peer(parent.owner, widget, parent, role, plan)
  part.updateSettings()
  insertBefore(widget, parent.widget, next)
  // GTK sends no events for a widget that is not realised.
  if (isRealized(parent.widget)) realize(widget)
  return part
}

/** GTK sends no event for a move, but does for hiding and showing. */
function movePart(part: Peer, parent: Peer, next: Address): void {
  setHidden(part, true)
  insertBefore(part.widget, parent.widget, next)
  setHidden(part, part.isHidden)
}

function reconcileChildren(parent: Peer, plans: readonly Plan[]): void {
  const wanted = new Map(plans.map((plan) => [plan.key, plan]))
  removeChildren(parent, (child) => {
    const plan = wanted.get(child.plan.key)
    // GTK cannot change a role, so the part gets a new widget.
    return (
      plan !== undefined &&
      plan.node === child.node &&
      (!child.isStale || (roleFor(plan) === child.role && isPassword(plan) === child.isPassword))
    )
  })
  const unplaced = new Set(parent.children.values())
  const children = new Map<unknown, Peer>()
  for (const plan of wanted.values()) {
    const [next] = unplaced
    const kept = parent.children.get(plan.key)
    children.set(plan.key, kept ?? addPart(parent, plan, next?.widget ?? 0))
    if (!kept) continue
    unplaced.delete(kept)
    if (kept !== next) movePart(kept, parent, next?.widget ?? 0)
    kept.follow(plan)
  }
  parent.children = children
}

function leadsToFocus(node: AccessibleNode): boolean {
  for (let above = node.tree.focused; above; above = above.parent) if (above === node) return true
  return false
}

/** Level by level, so that a deep branch cannot use up the parts that its siblings need. Gives every peer. */
export function reconcile(top: Peer, root: AccessibleNode): Peer[] {
  const all = [top]
  let budget = maxParts
  for (const peer of all) {
    const { node, plan } = peer
    let plans = plan.cells ?? [{ key: root, node: root, settings: {} }]
    if (node) {
      plans = planChildren(node, peer.starts, Math.max(budget, leadsToFocus(node) ? 1 : 0))
      for (const { cells } of plans) budget -= 1 + (cells?.length ?? 0)
    }
    if (plans.length > 0 || peer.children.size > 0) reconcileChildren(peer, plans)
    all.push(...peer.children.values())
  }
  return all
}
