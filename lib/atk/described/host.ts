import Atk = require('#atk')
import type { Change, Host, TextLayout } from '../../description/host'
import type { Priority } from '../../description/live/regions'
import type { AccessibleNode } from '../../description/node'
import type { Point, Rect } from '../../description/types/common'
import type { PangoLayoutLike } from '../../description/types/text'
import { type ValueName, valueNames } from '../../description/types/value'
import { afterTime } from '../../gobject/idle'
import { measureLayout } from '../../gobject/pango'
import { type AccessibleLike, isAccessible } from '../accessible'
import { sendAnnouncement } from '../announce'
import { reachHiddenListeners, sharedVersion } from '../screen-reader'
import type { Described } from './described'
import { sendEvents } from './events'
import { createPart } from './parts'

/** What ATK's side needs from whatever a tree is attached to: a GTK 3 widget, or the process itself. */
export abstract class AtkHost implements Host {
  constructor() {
    reachHiddenListeners()
  }

  get atspiVersion(): number {
    return sharedVersion()
  }

  abstract grabFocus(): boolean
  abstract origin(node: AccessibleNode, coords: Atk.CoordType): Point | undefined
  abstract area(): Rect | undefined
  abstract presentsAlert(alert: AccessibleNode): boolean
  abstract copy(text: string): void
  abstract paste(use: (text: string) => void): void

  /** The accessible of a relation's target that is not a part: null if it is destroyed, undefined if it has none. */
  accessibleOf(target: object): AccessibleLike | null | undefined {
    return isAccessible(target) ? target : undefined
  }

  /** A node's accessible, made if need be. */
  peerOf(node: AccessibleNode): Described {
    return (node.peer ??= createPart(node)) as Described
  }

  realChildCount(root: AccessibleNode): number {
    return (root.peer as Described | undefined)?.nativeChildCount() ?? 0
  }

  notify(node: AccessibleNode, change: Change): void {
    sendEvents(node, change)
  }

  announce(root: AccessibleNode, message: string, priority: Priority): void {
    sendAnnouncement(this.peerOf(root), message, priority)
  }

  readonly wait = afterTime

  measure(layout: PangoLayoutLike): TextLayout {
    return measureLayout(layout)
  }

  translate(name: ValueName): string {
    return Atk.valueTypeGetLocalizedName(valueNames.indexOf(name))
  }
}
