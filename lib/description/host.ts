// What a description's tree needs from a toolkit, and what it tells one.
import type { Coordinates } from './geometry'
import type { Priority } from './live/regions'
import type { AccessibleNode } from './node'
import type { StateValues } from './states'
import type { Point, Rect } from './types/common'
import type { TableChange } from './types/table'
import type { PangoLayoutLike, TextRange } from './types/text'
import type { ValueName } from './types/value'

/** Something about a node that now reads differently. Text offsets count code points. */
export type Change =
  | { type: 'role' | 'id' | 'name' | 'description' | 'relations' | 'actions' | 'value' | 'selection' }
  | { type: 'help-text' | 'page' | 'document-status' | 'window-state' }
  | { type: 'states'; before: StateValues; after: StateValues }
  | {
      type: 'attributes' | 'document-attributes'
      before: Record<string, string>
      after: Record<string, string>
    }
  | { type: 'bounds'; before: Rect | undefined; after: Rect | undefined }
  /** A move is a removal, then an addition. `child` is missing for a lazy one that has not been made. */
  | { type: 'child-added' | 'child-removed'; index: number; child: AccessibleNode | undefined }
  /** Too many children changed to list them. `sample` is one of them, if they are listed. */
  | { type: 'children-reset'; sample?: AccessibleNode }
  | { type: 'active-descendant'; child: AccessibleNode | undefined }
  | { type: 'focus'; focused: boolean }
  /** Clients must stop caching what they read of the node. */
  | { type: 'transient' }
  /** The node has left the tree for good. */
  | { type: 'defunct' }
  /** A removal comes while the text can still be read, and an insertion once it can. */
  | { type: 'text-removed' | 'text-inserted'; offset: number; length: number; text: string }
  | { type: 'caret' | 'text-selection' | 'text-attributes' }
  | { type: 'link-selected'; index: number }
  | { type: 'table'; change: TableChange }
  | { type: 'caption' | 'summary' }
  | { type: 'row-header' | 'column-header' | 'row-description' | 'column-description'; index: number }

/** A laid-out text, in code-point offsets and its own pixels. */
export interface TextLayout {
  extents(start: number, end: number): Rect
  /** -1 outside the text. */
  offsetAt(x: number, y: number): number
  /** From the start of the visual line that holds the offset, to the start of the next. */
  lineAt(offset: number): TextRange
}

export interface Host {
  /** The minor version of AT-SPI that both the toolkit and the screen reader have. It may change as a reader comes. */
  readonly atspiVersion: number
  notify(node: AccessibleNode, change: Change): void
  measure(layout: PangoLayoutLike): TextLayout
  translate(name: ValueName): string
  /** Gives the widget the keyboard focus. */
  grabFocus(): boolean
  /** What to add to the tree's coordinates to get a node's of this kind. Undefined while it is off screen. */
  origin(node: AccessibleNode, coordinates: Coordinates): Point | undefined
  /** The area of a root that has no bounds of its own. */
  area(): Rect | undefined
  /** How many children the toolkit gives a root. Its parts come after them. */
  realChildCount(root: AccessibleNode): number
  /** Has the screen reader say something about a root. */
  announce(root: AccessibleNode, message: string, priority: Priority): void
  /** Whether Orca speaks an alert by itself when this one starts to show. */
  presentsAlert(alert: AccessibleNode): boolean
  /** Runs work from the main loop. Node's timers would keep the process alive, or else not fire. */
  wait(milliseconds: number, work: () => void): void
  copy(text: string): void
  /** Gives `use` the clipboard's text, now or later, if it has any. */
  paste(use: (text: string) => void): void
}
