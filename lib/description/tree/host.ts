// The boundary between a tree and its toolkit: the `Host` that the toolkit supplies, and the changes that it is sent.
import type { SpokenValue } from '../orca/duplicates'
import { screenReader, type ScreenReader } from '../orca/version'
import type { ValueName } from '../schema/description'
import type { Point, Rect } from '../schema/fields'
import type { StateValues } from '../schema/states'
import type { TableChange } from '../schema/table'
import type { PangoLayoutLike, TextRange } from '../schema/text'
import type { Priority } from './live/regions'
import type { AccessibleNode } from './node'

/** Something about a node that now reads differently. Text offsets count code points. */
export type Change =
  | { type: 'role' | 'id' | 'name' | 'description' | 'relations' | 'actions' | 'selection' }
  | { type: 'help-text' | 'page' | 'document-status' | 'window-state' }
  | { type: 'value'; before: SpokenValue; after: SpokenValue }
  | { type: 'states'; before: StateValues; after: StateValues }
  | {
      type: 'attributes' | 'document-attributes'
      before: Record<string, string>
      after: Record<string, string>
    }
  | { type: 'bounds'; before: Rect | undefined; after: Rect | undefined }
  /** A move is a removal, then an addition. `child` is missing for a lazy one that has not been made. */
  | { type: 'child-added' | 'child-removed'; index: number; child: AccessibleNode | undefined }
  /** Too many children changed to list them. For listed children, `sample` is any one of them. */
  | { type: 'children-reset'; sample?: AccessibleNode }
  | { type: 'active-descendant'; child: AccessibleNode | undefined }
  | { type: 'focus'; focused: boolean }
  /** Clients must stop caching what they read of the node. */
  | { type: 'transient' }
  /** The node has left the tree for good. */
  | { type: 'defunct' }
  /** Outside a stream, a removal comes while the text can still be read, and an insertion once it can. */
  | { type: 'text-removed' | 'text-inserted'; offset: number; length: number; text: string }
  | { type: 'caret' | 'text-selection' | 'text-attributes' }
  | { type: 'popup-opened' | 'popup-closed'; child: AccessibleNode }
  | { type: 'link-selected'; index: number }
  | { type: 'table'; change: TableChange }
  /** Clients must forget the size and positions that they read of this table, or of this cell's. */
  | { type: 'table-layout' }
  | { type: 'caption' | 'summary' }
  | { type: 'row-header' | 'column-header' | 'row-description' | 'column-description'; index: number }

/** A laid-out text, in code-point offsets and its own pixels. */
export interface TextLayout {
  readonly length: number
  extents(start: number, end: number): Rect
  /** -1 outside the text. */
  offsetAt(x: number, y: number): number
  /** From the start of the visual line that holds the offset, to the start of the next. */
  lineAt(offset: number): TextRange
  /** Whether the paragraph that holds the offset runs from right to left. */
  isRightToLeftAt(offset: number): boolean
  /** Where the caret is drawn. Between two directions, that is where text of the paragraph's own would go. */
  caretAt(offset: number): Rect
  /** The caret's next place on the screen to the left (-1) or right (1). It is infinite past an end of the text. */
  caretBeside(offset: number, side: -1 | 1): number
  /** The caret's nearest place to `x`, on the visual line that holds the offset. */
  caretNear(offset: number, x: number): number
}

export interface Host {
  /** Orca has its own code for each of the two GTKs. `other` is any other way of reaching it. */
  readonly toolkit: 'gtk3' | 'gtk4' | 'other'
  /** The minor version of AT-SPI that the toolkit has. */
  readonly atspiVersion: number
  /** The screen reader, connected to the registry if the host has reached the bus. */
  screenReader(): ScreenReader
  notify(node: AccessibleNode, change: Change): void
  measure(layout: PangoLayoutLike): TextLayout
  translate(name: ValueName): string
  /** Has the toolkit draw the widget again, if there is one. */
  redraw?(root: AccessibleNode): void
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
  /** Runs work from the main loop. Node's timers would keep the process alive, or else not fire. */
  wait(milliseconds: number, work: () => void): void
  copy(text: string): void
  /** Gives `use` the clipboard's text, now or later, if it has any. */
  paste(use: (text: string) => void): void
}

/** A host with no toolkit, which does nothing. */
export const noHost: Host = {
  toolkit: 'other',
  atspiVersion: Infinity,
  screenReader: () => screenReader,
  notify: () => undefined,
  measure: () => {
    throw new Error('there is no toolkit to measure it with')
  },
  translate: (name) => name.replace('-', ' '),
  grabFocus: () => false,
  origin: () => undefined,
  area: () => undefined,
  realChildCount: () => 0,
  announce: () => undefined,
  wait: () => undefined,
  copy: () => undefined,
  paste: () => undefined,
}

/** What a client measures from, by the numbers that ATK and AT-SPI share. */
export const measuredFrom = { screen: 0, window: 1, parent: 2 } as const

/** A value of `measuredFrom`. A client may send any number. */
export type Coordinates = number
