// Makes, moves and destroys the widgets that stand for parts, to match the plans. Parts are widgets because GTK gives
// actions and events to nothing else. They are never mapped, so they draw nothing and get no input.
import type { AccessibleNode } from '../../description/tree/node'
import type { Address, GType } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { afterRequests } from '../../gobject/idle'
import { newOwnedObject, ref, unref } from '../../gobject/lifetime'
import type { GObjectClass } from '../../gobject/namespaces'
import { classOf, typeOfInstance } from '../../gobject/types'
import { gtk, gtkType, isRealized, parentOf, realize } from '../../gtk/functions'
import { update } from '../attributes/update'
import { setRole } from '../context'
import type { GtkRole } from '../roles'
import { warnOnce } from '../supports'
import { Gtk } from '../toolkit'
import { fillPartSlots, type Needs, registerWithInterfaces } from './interfaces'
import { isPassword, maxParts, type Plan, planChildren } from './plan'
import { ProxyWidget } from './proxy-widget'
import { roleOfNode } from './settings'

const runDispose = cFunction('GObject', 'g_object_run_dispose', 'void (pointer)')
const setChildVisible = gtk('widget_set_child_visible', 'void (pointer, bool)')
const setCanFocus = gtk('widget_set_can_focus', 'void (pointer, bool)')
const unparent = gtk('widget_unparent', 'void (pointer)')
const setCssName = gtk('widget_class_set_css_name', 'void (pointer, string)')

const types = new Map<string, GType>()

/**
 * The widget type for a part. A password derives from GtkPasswordEntry, which alone stops a screen reader from echoing
 * keys.
 */
function partType(needs: Needs, isPassword: boolean): GType {
  const name = `Access${isPassword ? 'Password' : 'Part'}${needs.value ? 'Value' : ''}${needs.text ? 'Text' : ''}`
  let type = types.get(name)
  if (type) return type
  const Part = class extends ((isPassword
    ? (Gtk as { PasswordEntry?: unknown }).PasswordEntry
    : Gtk.Widget) as GObjectClass) {}
  Object.defineProperty(Part, 'name', { value: name })
  types.set(name, (type = registerWithInterfaces(Part, needs)))
  fillPartSlots(type)
  setCssName(classOf(type), 'accessible-part')
  return type
}

/** Makes a part's widget. The caller owns it, and ends it with `destroyPartWidget`. */
function createPartWidget(role: GtkRole, needs: Needs, isPassword: boolean): Address {
  const widget = newOwnedObject(partType(needs, isPassword))
  setRole(widget, role)
  setChildVisible(widget, false)
  setCanFocus(widget, false)
  return widget
}

/** Takes a part off the bus. */
function detach(widget: Address): void {
  if (parentOf(widget)) unparent(widget)
}

/** Long enough for a client to hear that a part has gone, and stop sending it requests. */
const lingeringTime = 1000

/**
 * Destroys a part's widget later, since GTK may be answering a request to it now. With `lingers`, it waits for clients
 * too.
 */
function destroyPartWidget(widget: Address, lingers: boolean): void {
  // A parent must not be finalised while it has a child.
  const parent = parentOf(widget)
  if (parent) ref(parent)
  const destroy = (): void => {
    detach(widget)
    runDispose(widget)
    unref(widget)
    if (parent) unref(parent)
  }
  if (lingers) setTimeout(afterRequests, lingeringTime, destroy).unref()
  else afterRequests(destroy)
}

const insertBefore = gtk('widget_insert_before', 'void (pointer, pointer, pointer)')
const layoutManagerOf = gtk('widget_get_layout_manager', 'pointer (pointer)')

const holdsValue = (part: ProxyWidget): boolean =>
  part.hasValue || [...part.children.values()].some(holdsValue)

function destroyPart(part: ProxyWidget, lingers: boolean): void {
  for (const child of part.children.values()) destroyPart(child, lingers)
  part.release(false)
  destroyPartWidget(part.widget, lingers)
}

export function removeChildren(
  parent: ProxyWidget,
  keeps: (child: ProxyWidget) => boolean = () => false,
): void {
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

function setHidden({ widget }: ProxyWidget, hidden: boolean): void {
  update(widget, [['hidden', hidden]])
}

/**
 * Warns that a layout manager takes parts for children to lay out. A bin's does no harm, as parts give their own
 * bounds.
 */
function warnOfLayoutManager({ widget, owner }: ProxyWidget): void {
  const manager = layoutManagerOf(widget)
  if (!manager || typeOfInstance(manager) === gtkType('bin_layout')) return
  warnOnce(
    `The parts of ${owner.label}`,
    'take up places in its layout manager; describe a widget that has none',
  )
}

function addPart(parent: ProxyWidget, plan: Plan, next: Address): ProxyWidget {
  if (!parent.parent) warnOfLayoutManager(parent)
  const role = roleFor(plan)
  const widget = createPartWidget(role, plan.node?.description ?? {}, isPassword(plan))
  const part = new ProxyWidget(parent.owner, widget, parent, role, plan)
  part.updateSettings()
  insertBefore(widget, parent.widget, next)
  // GTK sends no events for a widget that is not realised.
  if (isRealized(parent.widget)) realize(widget)
  return part
}

/**
 * Moves a part among its siblings. It is hidden and shown again, since GTK sends events for that and none for a move.
 */
function movePart(part: ProxyWidget, parent: ProxyWidget, next: Address): void {
  setHidden(part, true)
  insertBefore(part.widget, parent.widget, next)
  setHidden(part, part.isHidden)
}

function reconcileChildren(parent: ProxyWidget, plans: readonly Plan[]): void {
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
  const children = new Map<unknown, ProxyWidget>()
  for (const plan of wanted.values()) {
    const [next] = unplaced
    const kept = parent.children.get(plan.key)
    children.set(plan.key, kept ?? addPart(parent, plan, next?.widget ?? 0))
    if (!kept) continue
    unplaced.delete(kept)
    if (kept !== next) movePart(kept, parent, next?.widget ?? 0)
    kept.sync(plan)
  }
  parent.children = children
}

/**
 * Matches the widgets to the plans, and gives every proxy. It goes level by level, so that a deep branch cannot use up
 * the parts that its siblings need.
 */
export function reconcile(top: ProxyWidget, root: AccessibleNode): ProxyWidget[] {
  const all = [top]
  let budget = maxParts
  for (const proxy of all) {
    const { node, plan } = proxy
    let plans = plan.cells ?? [{ key: root, node: root, settings: {} }]
    if (node) {
      plans = planChildren(node, proxy.starts, Math.max(budget, node.tree.hasFocusWithin(node) ? 1 : 0))
      for (const { cells } of plans) budget -= 1 + (cells?.length ?? 0)
    }
    if (plans.length > 0 || proxy.children.size > 0) reconcileChildren(proxy, plans)
    all.push(...proxy.children.values())
  }
  return all
}
