// What the AT-SPI server needs to know of a GTK 4 widget: its states, its real children and its place.
import type { ServerHost } from '../../adapters/dbus/host'
import type { Server } from '../../adapters/dbus/server'
import { screenReader, type ScreenReader } from '../../description/orca/version'
import type { ClientState } from '../../description/queries/states'
import type { Layer, ValueName } from '../../description/schema/description'
import type { Point, Rect } from '../../description/schema/fields'
import type { Role } from '../../description/schema/roles'
import type { PangoLayoutLike } from '../../description/schema/text'
import { type Change, type Coordinates, measuredFrom, type TextLayout } from '../../description/tree/host'
import type { Priority } from '../../description/tree/live/regions'
import type { AccessibleNode } from '../../description/tree/node'
import { contains } from '../../description/tree/readings'
import { type Address, addressOf } from '../../gobject/addon'
import { afterTime } from '../../gobject/idle'
import { unref } from '../../gobject/lifetime'
import { typeName, typeOfInstance } from '../../gobject/types'
import { gtk4Clipboard } from '../../gtk/clipboard'
import { gtk, isGtk, isMapped, isSensitive, parentOf, queueDraw, rootOf } from '../../gtk/functions'
import { measureLayout } from '../../gtk/pango'
import type { Reference } from '../../protocol/reference'
import { attributeTable, type Kind } from '../attributes/table'
import { contextOf, roleOf } from '../context'
import { sendAnnouncement } from '../described/announce'
import { hasNoRoleOfItsOwn } from '../described/roles'
import { isFocusable, publish } from '../internals/bus-address'
import { areaWithin, isVisible, isWidget, minorVersion, type WidgetLike } from '../toolkit'
import { connectionAt } from './connection'

// GTK has no getters for attributes, but its functions for tests can say whether one is set, and compare it.
const has = (kind: Kind): ((accessible: Address, id: number) => boolean) =>
  gtk(`test_accessible_has_${kind}`, 'bool (pointer, int)')
const [isStateSet, hasProperty, hasRelation] = [has('state'), has('property'), has('relation')]
const differenceFrom = gtk('test_accessible_check_state', 'owned string (pointer, int, bool)')

function hasState(accessible: Address, name: 'disabled' | 'hidden'): boolean {
  const { id } = attributeTable[name]
  return isStateSet(accessible, id) && differenceFrom(accessible, id, false) !== null
}

function isLabelled(accessible: Address): boolean {
  return (
    hasProperty(accessible, attributeTable.label.id) || hasRelation(accessible, attributeTable.labelledBy.id)
  )
}

type Step = (from: Address) => Address

const step = (name: string): Step => gtk(name, 'pointer (pointer)')

/** Drops the reference that a step returns, since the tree of accessibles keeps each of them alive. */
function borrowing(owning: Step): Step {
  return (from) => {
    const found = owning(from)
    if (found) unref(found)
    return found
  }
}

const [firstChild, nextSibling] =
  minorVersion >= 10
    ? [
        borrowing(step('accessible_get_first_accessible_child')),
        borrowing(step('accessible_get_next_accessible_sibling')),
      ]
    : [step('widget_get_first_child'), step('widget_get_next_sibling')]
const childOfPage = step('stack_page_get_child')

function isPresented(child: Address): boolean {
  if (isGtk(child, 'widget') && !isVisible(child)) return false
  return (
    !['none', 'presentation'].includes(roleOf(child)) && contextOf(child) !== 0 && !hasState(child, 'hidden')
  )
}

/** The children that GTK itself presents under a widget. */
function realChildrenOf(widget: Address): Address[] {
  const children: Address[] = []
  for (let child = firstChild(widget); child; child = nextSibling(child))
    if (isPresented(child)) children.push(child)
  return children
}

/** The index of the topmost real child at a point in the widget, or -1. */
function realChildAt(widget: Address, { x, y }: Point): number {
  return realChildrenOf(widget).findLastIndex((accessible) => {
    const child = isGtk(accessible, 'stack_page') ? childOfPage(accessible) : accessible
    const area = isGtk(child, 'widget') && isMapped(child) ? areaWithin(child, widget) : undefined
    return area !== undefined && contains(area, x, y)
  })
}

const grabFocus = gtk('widget_grab_focus', 'bool (pointer)')

/**
 * The host of a tree on a GTK 4 widget that is on the bus. Its coordinates start at the corner of the widget's content.
 */
export class WidgetHost implements ServerHost {
  readonly toolkit = 'gtk4'
  /** GTK 4 does not link to AT-SPI, so this is the version in the same GNOME release: GTK 4.8 came with 2.46. */
  readonly atspiVersion = minorVersion + 38
  readonly #address: Address

  constructor(
    private readonly widget: WidgetLike,
    readonly server: Server,
    readonly path: string,
    readonly notify: (node: AccessibleNode, change: Change) => void,
  ) {
    this.#address = addressOf(widget)
  }

  screenReader(): ScreenReader {
    return screenReader
  }

  ownStates(): Map<ClientState, boolean> {
    const address = this.#address
    const enabled = isSensitive(address) && !hasState(address, 'disabled')
    const states = new Map<ClientState, boolean>()
      .set('enabled', enabled)
      .set('sensitive', enabled)
      .set('visible', isVisible(address))
      .set('showing', isMapped(address))
    // GTK knows best where a field hands its focus to a widget inside. Elsewhere it goes by the role alone.
    if (isGtk(this.#address, 'editable') || isGtk(this.#address, 'text_view')) return states
    return states.set('focusable', isFocusable(address)).set('editable', false)
  }

  defaultRole(): Role | undefined {
    return isGtk(this.#address, 'drawing_area') && hasNoRoleOfItsOwn(this.widget) ? 'drawing-area' : undefined
  }

  /** The layer for the widget's class. GTK would go by the role. */
  defaultLayer(): Layer {
    return isGtk(this.#address, 'window') ? 'window' : isGtk(this.#address, 'popover') ? 'popup' : 'widget'
  }

  /** Whether a name is only the widget's type, which GTK 4.8 gives to a nameless widget. */
  isMadeUpName(name: string): boolean {
    return name === typeName(typeOfInstance(this.#address)) && !isLabelled(this.#address)
  }

  realChildCount(): number {
    return realChildrenOf(this.#address).length
  }

  realChildAt(point: Point): number {
    return realChildAt(this.#address, point)
  }

  referenceToWidget(target: object): Reference | null | undefined {
    if (!isWidget(target)) return undefined
    const found = publish(addressOf(target))
    return found ? [connectionAt(found.connection).server.transport.name, found.path] : null
  }

  /** GTK 4 does not know where a window is, so the screen's coordinates are the window's, as for its own widgets. */
  origin(_: AccessibleNode, coordinates: Coordinates): Point | undefined {
    const address = this.#address
    if (!isMapped(address)) return undefined
    const from = (coordinates === measuredFrom.parent && parentOf(address)) || rootOf(address)
    const [outer, own] = [areaWithin(address, from), this.area()]
    return outer && own && { x: outer.x - own.x, y: outer.y - own.y }
  }

  area(): Rect | undefined {
    return areaWithin(this.#address, this.#address)
  }

  redraw(): void {
    queueDraw(this.#address)
  }

  grabFocus(): boolean {
    return grabFocus(this.#address)
  }

  announce(_: AccessibleNode, message: string, priority: Priority): void {
    sendAnnouncement(this.#address, message, priority)
  }

  readonly wait = afterTime

  copy(text: string): void {
    gtk4Clipboard(this.#address).copy(text)
  }

  paste(use: (text: string) => void): void {
    gtk4Clipboard(this.#address).paste(use)
  }

  measure(layout: PangoLayoutLike): TextLayout {
    return measureLayout(layout)
  }

  translate(name: ValueName): string {
    return this.server.platform.translate(name.replace('-', ' '))
  }
}
