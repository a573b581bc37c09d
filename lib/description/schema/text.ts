// The public types of a description's `text`.
import type { Attributes, Command, Field, Optional, Point, Rect, ScrollPlace } from './fields'

/** Part of a text, in JavaScript string indexes, as `slice` takes them. */
export interface TextRange {
  /** The first index. */
  start: number
  /** One past the last index. */
  end: number
}

/** A range that a client wants selected. */
export interface WantedSelection extends TextRange {
  /** True if it was made backwards, so that the caret belongs at its start. */
  startIsActive?: boolean
}

/** Formatting over a range. Spans may overlap, and later ones win. */
export interface TextSpan extends TextRange {
  /** By ATK's names, such as `{ weight: 700, style: 'italic', underline: 'single' }`. */
  attributes: Attributes
}

/** A link in a text. It also becomes a child with the role `link`. */
export interface TextLink<Widget> extends TextRange {
  /** Where it leads. */
  uri: string
  /** Whether it has been followed. */
  visited?: boolean
  /** Follows the link. */
  activate?: Command<Widget>
}

/** A PangoLayout, however it is typed. */
export interface PangoLayoutLike {
  /** As in Pango. */
  getLineCount(): number
}

/** An edit that has just been made, for `textEdited`, or that `editText` is to make. */
export interface TextEdit {
  /** The string index where it begins. */
  start: number
  /** The end of what was replaced, in the old text. Defaults to `start`. */
  end?: number
  /** What is there now. Defaults to nothing. */
  text?: string
}

/** What `editText` can do to a text, as the Edit menu's items of the same names do. */
export type EditCommand = 'undo' | 'redo' | 'cut' | 'copy' | 'paste' | 'delete' | 'selectAll'

/** A text. Every index here is a JavaScript string index; clients see code-point offsets. */
export interface TextDescription<Widget> {
  /** The whole text. */
  get: Field<Widget, string>
  /** Answers the keys of GtkEntry, or of GtkTextView if it is `multiline`, through the commands that are here. */
  keyboard?: boolean
  /** Shows text that the input method is composing, with its own caret. An empty text ends the composition. */
  preedit?: Command<Widget, [text: string, caret: number]>
  /** For large buffers: `get` is read once, and you report every later change with `textEdited`. */
  reportsEdits?: boolean
  /** Clients get a dot for each character, in events too. The role `password-text` implies it. */
  password?: Optional<Widget, boolean>
  /** Replaces a range, which makes the text editable. Insert, delete, cut and paste all come here. */
  replace?: Command<Widget, [start: number, end: number, text: string]>
  /** Where the caret is. */
  caret?: Optional<Widget, number>
  /** Moves the caret. */
  setCaret?: Command<Widget, [index: number]>
  /** What is selected. Empty ranges are ignored, and the ends may come in either order. */
  selections?: Optional<Widget, readonly TextRange[]>
  /** Replaces all the selections. */
  setSelections?: Command<Widget, [selections: WantedSelection[]]>
  /** Formatting. */
  spans?: Optional<Widget, readonly TextSpan[]>
  /** The formatting where no span says otherwise. */
  defaultAttributes?: Optional<Widget, Attributes>
  /** Formats a range. */
  setAttributes?: Command<Widget, [start: number, end: number, attributes: Record<string, string>]>
  /** Links. */
  links?: Optional<Widget, readonly TextLink<Widget>[]>
  /** The index where each visual line starts, in order. Without this or `layout`, lines end at line breaks. */
  lines?: Optional<Widget, readonly number[]>
  /** The layout that draws the text, which gives visual lines, extents and hit testing. */
  layout?: Optional<Widget, PangoLayoutLike>
  /** Where in the widget `layout` is drawn. Defaults to 0, 0. */
  origin?: Optional<Widget, Point>
  /** Without a layout: the area that a range covers. */
  extents?: (this: Widget, start: number, end: number) => Rect | null | undefined
  /** Without a layout: the index of the character at a point. */
  indexAt?: (this: Widget, x: number, y: number) => number | null | undefined
  /** Scrolls a range into view, or so that its top left corner is at a point. */
  scrollTo?: Command<Widget, [start: number, end: number, place: ScrollPlace | Point]>
}
