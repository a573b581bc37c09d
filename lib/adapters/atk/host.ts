import Atk = require('#atk')
import { type AccessibleLike, isAccessible } from '../../atk/accessible'
import { type ValueName, valueNames } from '../../description/schema/description'
import type { Point, Rect } from '../../description/schema/fields'
import type { PangoLayoutLike } from '../../description/schema/text'
import type { Host, TextLayout } from '../../description/tree/host'
import type { Priority } from '../../description/tree/live/regions'
import type { AccessibleNode } from '../../description/tree/node'
import { afterTime } from '../../gobject/idle'
import { measureLayout } from '../../gtk/pango'
import { createPart } from './classes'
import type { Described } from './described'
import { sendEvents } from './events'
import { connectedReader, reachHiddenListeners, sendAnnouncement } from './screen-reader'

/** What ATK's side needs from whatever a tree is attached to: a GTK 3 widget, or the process itself. */
export abstract class AtkHost implements Host {
  constructor() {
    reachHiddenListeners()
  }

  abstract readonly toolkit: Host['toolkit']
  readonly atspiVersion = Atk.getMinorVersion()
  readonly screenReader = connectedReader

  /** Called whenever a root is asked for its states or children, which only a client does. */
  noteClient?(root: AccessibleNode): void

  abstract grabFocus(): boolean
  abstract origin(node: AccessibleNode, coords: Atk.CoordType): Point | undefined
  abstract area(): Rect | undefined
  abstract copy(text: string): void
  abstract paste(use: (text: string) => void): void

  /** The accessible of a relation's target that is not a part: null if it is destroyed, undefined if it has none. */
  accessibleOf(target: object): AccessibleLike | null | undefined {
    return isAccessible(target) ? target : undefined
  }

  /** A node's accessible, made if need be. */
  atkObjectOf(node: AccessibleNode): Described {
    return (node.atkObject ??= createPart(node)) as Described
  }

  realChildCount(root: AccessibleNode): number {
    return (root.atkObject as Described | undefined)?.nativeChildCount() ?? 0
  }

  readonly notify = sendEvents

  announce(root: AccessibleNode, message: string, priority: Priority): void {
    sendAnnouncement(this.atkObjectOf(root), message, priority)
  }

  readonly wait = afterTime

  measure(layout: PangoLayoutLike): TextLayout {
    return measureLayout(layout)
  }

  translate(name: ValueName): string {
    return Atk.valueTypeGetLocalizedName(valueNames.indexOf(name))
  }
}
