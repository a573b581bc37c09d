// Attaches a description to each widget as it joins a window, by the route that ../route.ts chooses: direct or
// fallback. ../describe.ts loads this file once an app describes a widget or announces something.
import type { AnyDescription } from '../../description/schema/description'
import { noHost } from '../../description/tree/host'
import { AccessibleTree } from '../../description/tree/tree'
import { addon, type Address, addressOf, type GType } from '../../gobject/addon'
import { isWrapped, ref, wrap } from '../../gobject/lifetime'
import { offsetOf } from '../../gobject/memory'
import type { GObjectClass } from '../../gobject/namespaces'
import {
  classesFrom,
  classOf,
  classOfInstance,
  isA,
  overrideSlot,
  overrideSlotForAdopted,
  typeOfInstance,
  vtableOf,
} from '../../gobject/types'
import { DescribedClasses, shownAlready } from '../../gtk/described-classes'
import { gtk, gtkType, isRealized, rootOf } from '../../gtk/functions'
import { accessibleSlots, contextOf } from '../context'
import { DirectWidget, directWidgetAt } from '../direct/widget'
import { hasInterfacesFor, platformStateOf, proxies, registerWithInterfaces } from '../fallback/interfaces'
import { WidgetTree } from '../fallback/widget-tree'
import { platformStates } from '../internals/bus-address'
import { roleNumber } from '../roles'
import { defaultRoute, routeOf } from '../route'
import { Gtk, isInDestroyedWindow, minorVersion, type WidgetLike } from '../toolkit'
import { createKeys } from './keys'
import { giveRole, toGtkRole } from './roles'

export { checkAnnouncement, reportTableChange, reportTextEdit } from '../../description/tree/reports'
export { announceFrom } from './announce'

/** The descriptions of widget classes and of single widgets. */
export const described = new DescribedClasses(Gtk.Widget, 'GTK 4')

/** What joins a description to a widget. */
export interface Attachment {
  /** The tree, or undefined while no client needs its events. */
  readonly tree: AccessibleTree | undefined
  readonly isEnded: boolean
  changed(): void
}

const setClassRole = gtk('widget_class_set_accessible_role', 'void (pointer, int)')

/**
 * Each widget's attachment. One that has ended stays here until the widget next joins a window, so that a widget which
 * is leaving gets no new one.
 */
const attachments = new WeakMap<object, Attachment>()

const descriptionOf = (widget: WidgetLike): AnyDescription | undefined =>
  described.descriptionOfWidget(widget)

function running(widget: WidgetLike): Attachment | undefined {
  const attachment = attachments.get(widget)
  return attachment?.isEnded ? undefined : attachment
}

function answer(widget: WidgetLike): void {
  const attachment = running(widget)
  if (attachment?.tree) attachment.tree.followCommand()
  else attachment?.changed()
}

const keys = createKeys({ descriptionOf, answer })

function attachDirect(widget: WidgetLike, description: AnyDescription): DirectWidget | undefined {
  const address = addressOf(widget)
  if (routeOf(address) !== 'direct') return undefined
  const direct = directWidgetAt(address) ?? new DirectWidget(widget, description)
  attachments.set(widget, direct)
  return direct
}

/** Attaches a widget that has joined a window, and gives GTK its role, which is fixed once a client has seen it. */
function attachRooted(widget: WidgetLike): void {
  const description = descriptionOf(widget)
  if (!description) return
  if (attachDirect(widget, description))
    giveRole(widget, new AccessibleTree(noHost, widget, widget.constructor.name, description).root)
  else new WidgetTree(widget, description, described.inheritedBy(widget)).applyRole()
}

function attachRealized(widget: WidgetLike): void {
  const description = descriptionOf(widget)
  if (!description || running(widget) instanceof WidgetTree) return
  if (attachDirect(widget, description)?.start() || !contextOf(addressOf(widget))) return
  const tree = new WidgetTree(widget, description, described.inheritedBy(widget))
  attachments.set(widget, tree)
  tree.start()
}

/** A widget's running attachment. If there is none, `check` runs first, and may throw. */
export function attachmentOf(widget: WidgetLike, check: () => void): Attachment | undefined {
  if (running(widget)) return running(widget)
  check()
  // The class may have been described after the widget was shown.
  if (!attachments.has(widget) && isRealized(addressOf(widget))) attachRealized(widget)
  return running(widget)
}

function withWrapper(address: Address, use: (widget: WidgetLike) => void): void {
  const widget = wrap<WidgetLike>(address)
  if (widget) use(widget)
}

type Override = typeof overrideSlot

function hookLifeCycle(widgetClass: Address, override: Override): void {
  const slot = (name: string): Address => widgetClass + offsetOf('Gtk', 'WidgetClass', name)
  type Slot = (widget: Address, ...sizes: number[]) => void
  override<Slot>(slot('root'), 'void (pointer)', (inherited) => (address) => {
    inherited(address)
    if (isWrapped(address)) withWrapper(address, attachRooted)
  })
  override<Slot>(slot('unroot'), 'void (pointer)', (inherited) => (address) => {
    directWidgetAt(address)?.end()
    inherited(address)
  })
  override<Slot>(slot('realize'), 'void (pointer)', (inherited) => (address) => {
    inherited(address)
    withWrapper(address, attachRealized)
  })
  // GTK leaves widgets in a destroyed window for as long as something holds that.
  override<Slot>(slot('unrealize'), 'void (pointer)', (inherited) => (address) => {
    if (isInDestroyedWindow(address)) directWidgetAt(address)?.end()
    inherited(address)
  })
  override<Slot>(
    slot('size_allocate'),
    'void (pointer, int, int, int)',
    (inherited) =>
      (address, ...sizes) => {
        inherited(address, ...sizes)
        proxies.get(address)?.owner.placeParts()
        directWidgetAt(address)?.syncSoon()
      },
  )
}

/**
 * Finds a widget's direct attachment, and first attaches a window: that never joins one, and may be published before it
 * is realised.
 */
function directOrWindow(address: Address): DirectWidget | undefined {
  if (!directWidgetAt(address) && rootOf(address) === address && isWrapped(address)) {
    withWrapper(address, (window) => attachments.has(window) || attachRooted(window))
  }
  return directWidgetAt(address)
}

/**
 * Overrides GtkAccessible's slots. A class that was initialised too early shares its parent's vtable, so each override
 * passes other widgets on.
 */
function hookAccessible(type: GType, override: Override): void {
  const vtable = vtableOf(type, gtkType('accessible'))
  // GTK asks for a platform state once it has given a widget a path, before any client hears of the widget.
  override<(widget: Address, state: number) => boolean>(
    vtable + accessibleSlots.platformState,
    'bool (pointer, int)',
    (inherited) => (widget, state) => {
      const [own, direct] = [inherited(widget, state), directOrWindow(widget)]
      direct?.claimPath()
      if (state === platformStates.focused) direct?.noteFocus(own)
      return platformStateOf(widget, state, own)
    },
  )
  // GTK asks a hidden widget for no state, but cannot publish any widget without asking for its context.
  override<(widget: Address) => Address>(
    vtable + accessibleSlots.context,
    'pointer (pointer)',
    (inherited) => (widget) => {
      const direct = directWidgetAt(widget)
      if (direct?.isClaimed === false) direct.syncSoon()
      return inherited(widget)
    },
  )
  // The slot came with 4.10. A label fills it to give its links, which hides the parts that it has on the fallback.
  if (minorVersion < 10 || !isA(type, gtkType('label'))) return
  override<(widget: Address) => Address>(
    vtable + offsetOf('Gtk', 'AccessibleInterface', 'get_first_accessible_child'),
    'pointer (pointer)',
    (inherited) => (widget) => {
      const [part] = proxies.get(widget)?.children.values() ?? []
      return part ? ref(part.widget) : inherited(widget)
    },
  )
}

export function describeClass(widgetClass: GObjectClass, description: AnyDescription): void {
  const type = registerWithInterfaces(widgetClass, description)
  const { role } = description
  // On the fallback a part may have to stand for the widget, and take its role.
  if (typeof role === 'string' && (defaultRoute() === 'direct' || hasInterfacesFor(type, description)))
    setClassRole(classOf(type), roleNumber(toGtkRole(role)))
  hookAccessible(type, overrideSlot)
  for (const struct of classesFrom(type)) hookLifeCycle(struct, overrideSlot)
  keys.addClass(type, description)
  described.add(widgetClass, description)
}

export function describeWidget(widget: WidgetLike, given: unknown): void {
  const description = described.prepareWidget(widget, given)
  const address = addressOf(widget)
  const root = rootOf(address)
  if (root && isRealized(root)) throw shownAlready(widget)
  addon.adopt(widget)
  hookAccessible(typeOfInstance(address), overrideSlotForAdopted)
  hookLifeCycle(classOfInstance(address), overrideSlotForAdopted)
  described.addWidget(widget, description)
  // The widget may have joined the window with the description of its class.
  directWidgetAt(address)?.end()
  if (root) attachRooted(widget)
  keys.addWidget(address, description)
}
