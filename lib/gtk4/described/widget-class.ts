// Attaches a description to a widget, or to each of a class, as it joins a window, by whichever route reaches clients.
import type { AnyDescription } from '../../description/schema/description'
import { noHost } from '../../description/tree/host'
import { AccessibleTree } from '../../description/tree/tree'
import { addon, type Address, addressOf, type GType } from '../../gobject/addon'
import { isWrapped, ref, wrap } from '../../gobject/lifetime'
import { offsetOf } from '../../gobject/memory'
import type { GObjectClass } from '../../gobject/namespaces'
import { overrideSlot, overrideSlotForAdopted } from '../../gobject/override-slot'
import { classesFrom, classOf, isA, vtableOf } from '../../gobject/types'
import { shownAlready } from '../../gtk/described-classes'
import { platformStates } from '../bus-address'
import { accessibleSlots, contextOf } from '../context'
import { ServedWidget, servedWidgetAt } from '../direct/widget'
import { equip, meets, platformStateOf } from '../fallback/interfaces'
import { peers } from '../fallback/peers'
import { WidgetTree } from '../fallback/widget-tree'
import { roleNumber } from '../roles'
import { defaultRoute, routeOf } from '../route'
import { gtk, isRealized, minorVersion, rootOf, type WidgetLike } from '../toolkit'
import { classOfInstance, gtkType, typeOfInstance } from '../type-system'
import { described } from './classes'
import { createKeys } from './keys'
import { giveRole, toGtkRole } from './roles'
import { isInDestroyedWindow } from './windows'

/** What joins a description to a widget. */
export interface Attachment {
  /** Undefined while no client needs telling. */
  readonly tree: AccessibleTree | undefined
  readonly isEnded: boolean
  refresh(): void
}

const setClassRole = gtk<(widgetClass: Address, role: number) => void>(
  'widget_class_set_accessible_role',
  'void (pointer, int)',
)

/** An ended one stays until the widget next joins a window, so that nothing attaches to one that is leaving. */
const attachments = new WeakMap<object, Attachment>()

const descriptionOf = (widget: WidgetLike): AnyDescription | undefined =>
  described.descriptionOfWidget(widget)

function running(widget: WidgetLike): Attachment | undefined {
  const attachment = attachments.get(widget)
  return attachment?.isEnded ? undefined : attachment
}

const keys = createKeys((widget) => running(widget)?.refresh())

function serve(widget: WidgetLike, description: AnyDescription): ServedWidget | undefined {
  const address = addressOf(widget)
  if (routeOf(address) !== 'served') return undefined
  const served = servedWidgetAt(address) ?? new ServedWidget(widget, description)
  attachments.set(widget, served)
  return served
}

/** From here on a client may see the widget, which fixes its role. */
function attachRooted(widget: WidgetLike): void {
  const description = descriptionOf(widget)
  if (!description) return
  if (serve(widget, description))
    giveRole(widget, new AccessibleTree(noHost, widget, widget.constructor.name, description).root)
  else new WidgetTree(widget, description).applyRole()
}

function attachRealized(widget: WidgetLike): void {
  const description = descriptionOf(widget)
  if (!description || running(widget) instanceof WidgetTree) return
  if (serve(widget, description)?.start() || !contextOf(addressOf(widget))) return
  const tree = new WidgetTree(widget, description)
  attachments.set(widget, tree)
  tree.start()
}

/** `check` runs first for anything that has nothing attached. */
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
    servedWidgetAt(address)?.end()
    inherited(address)
  })
  override<Slot>(slot('realize'), 'void (pointer)', (inherited) => (address) => {
    inherited(address)
    withWrapper(address, attachRealized)
  })
  // GTK leaves widgets in a destroyed window for as long as something holds that.
  override<Slot>(slot('unrealize'), 'void (pointer)', (inherited) => (address) => {
    if (isInDestroyedWindow(address)) servedWidgetAt(address)?.end()
    inherited(address)
  })
  override<Slot>(
    slot('size_allocate'),
    'void (pointer, int, int, int)',
    (inherited) =>
      (address, ...sizes) => {
        inherited(address, ...sizes)
        peers.get(address)?.owner.placeParts()
        servedWidgetAt(address)?.followSoon()
      },
  )
}

/** A window has no moment of joining one, and may be published before it is realised. */
function servedOrWindow(address: Address): ServedWidget | undefined {
  if (!servedWidgetAt(address) && rootOf(address) === address && isWrapped(address)) {
    withWrapper(address, (window) => attachments.has(window) || attachRooted(window))
  }
  return servedWidgetAt(address)
}

/** A class that was initialised too early shares its parent's vtable, so these pass other widgets on. */
function hookAccessible(type: GType, override: Override): void {
  const vtable = vtableOf(type, gtkType('accessible'))
  // GTK asks this of a widget that it has just given a path, before it tells any client of it.
  override<(widget: Address, state: number) => boolean>(
    vtable + accessibleSlots.platformState,
    'bool (pointer, int)',
    (inherited) => (widget, state) => {
      const [own, served] = [inherited(widget, state), servedOrWindow(widget)]
      served?.claimPath()
      if (state === platformStates.focused) served?.noteFocus(own)
      return platformStateOf(widget, state, own)
    },
  )
  // It does not ask that of a hidden one, but cannot publish any without this.
  override<(widget: Address) => Address>(
    vtable + accessibleSlots.context,
    'pointer (pointer)',
    (inherited) => (widget) => {
      const served = servedWidgetAt(widget)
      if (served?.isClaimed === false) served.followSoon()
      return inherited(widget)
    },
  )
  // The slot came with 4.10. A label fills it to give its links, which hides the parts that it has on the fallback.
  if (minorVersion < 10 || !isA(type, gtkType('label'))) return
  override<(widget: Address) => Address>(
    vtable + offsetOf('Gtk', 'AccessibleInterface', 'get_first_accessible_child'),
    'pointer (pointer)',
    (inherited) => (widget) => {
      const [part] = peers.get(widget)?.children.values() ?? []
      return part ? ref(part.widget) : inherited(widget)
    },
  )
}

export function describeClass(widgetClass: GObjectClass, description: AnyDescription): void {
  const type = equip(widgetClass, description)
  const { role } = description
  // On the fallback a part may have to stand for the widget, and take its role.
  if (typeof role === 'string' && (defaultRoute() === 'served' || meets(type, description)))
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
  // It may have joined the window with the description of its class.
  servedWidgetAt(address)?.end()
  if (root) attachRooted(widget)
  keys.addWidget(address, description)
}
