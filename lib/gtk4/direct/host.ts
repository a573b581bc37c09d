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
import { type Address, addressOf } from '../../gobject/addon'
import { afterTime } from '../../gobject/idle'
import { isA, typeName } from '../../gobject/types'
import { gtk4Clipboard } from '../../gtk/clipboard'
import { measureLayout } from '../../gtk/pango'
import type { Reference } from '../../protocol/reference'
import { isFocusable, publish } from '../bus-address'
import { isWidget } from '../checks'
import { sendAnnouncement } from '../described/announce'
import { hasNoRoleOfItsOwn } from '../described/roles'
import { areaWithin } from '../geometry'
import {
  gtk,
  isMapped,
  isSensitive,
  isVisible,
  minorVersion,
  parentOf,
  rootOf,
  type WidgetLike,
} from '../toolkit'
import { gtkType, typeOfInstance } from '../type-system'
import { connectionAt } from './connection'
import { realChildAt, realChildrenOf } from './real-children'
import { hasState, isLabelled } from './stored'

const grabFocus = gtk<(widget: Address) => boolean>('widget_grab_focus', 'bool (pointer)')

/** A tree on a GTK 4 widget that is on the bus. Its coordinates start at the corner of the widget's content. */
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

  #isKind(name: string): boolean {
    return isA(typeOfInstance(this.#address), gtkType(name))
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
    if (this.#isKind('editable') || this.#isKind('text_view')) return states
    return states.set('focusable', isFocusable(address)).set('editable', false)
  }

  defaultRole(): Role | undefined {
    return this.#isKind('drawing_area') && hasNoRoleOfItsOwn(this.widget) ? 'drawing-area' : undefined
  }

  /** GTK would go by the role. */
  defaultLayer(): Layer {
    return this.#isKind('window') ? 'window' : this.#isKind('popover') ? 'popup' : 'widget'
  }

  /** GTK 4.8 calls a nameless widget after its type. */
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
