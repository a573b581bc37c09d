// What the keys and the Edit menu keep of a text between one command and the next. It needs no client.
import { type Change, History } from '../../../common/history'
import type { TextRange } from '../../schema/text'
import type { AccessibleNode } from '../node'
import { readCaret, readText } from '../readings'
import { TextBuffer } from './buffer'
import { diffText, type Edit, explains } from './diff'

/** The caret and the other end of its selection, as string indexes. They are equal if nothing is selected. */
export interface Cursor {
  anchor: number
  caret: number
}

/** A change in the history, with the cursor that undoing it brings back. */
export interface UserChange extends Change {
  readonly cursor: Cursor
}

/** How far from the cursor an app's change may reach and still be taken for the user's, in string indexes. */
const nearby = 100

/**
 * A copy of the author's text, and the history of the user's edits to it. A change by the app ends the history, since it
 * cannot be told from the loading of another document, unless it is a small one that a key has led to.
 */
export class TextSession {
  readonly history = new History<UserChange>((text) => text.length)
  isOverwriting = false
  /** Whether the text is multi-line, as far as its line breaks tell. One that is pasted does not make it so. */
  lineBreaks: 'none' | 'given' | 'pasted' = 'none'
  /** The cursor that the last command asked for, and the caret that the author then gave. */
  left: (Cursor & { seen: number | undefined }) | undefined
  /** The author's caret when the session was last used. */
  lastCaret: number | undefined
  /** The place along the line that a run of vertical moves aims for. */
  goal: { caret: number; x: number } | undefined
  /** The selection that the last command left, if it was an edit that the author turned back into the same text. */
  retyped: TextRange | undefined
  /** While a key is being handled, the cursor as it was pressed. */
  cursorAtKey: Cursor | undefined
  /** The `id` by which `textEdited` names the text, if it is a part's. */
  readonly part: string | undefined

  #buffer: TextBuffer | undefined
  /** What `get` last gave. Unused while the author reports edits. */
  #lastText: string | undefined
  #trustsReports: boolean
  /** The changes that are reported while the author's `replace` runs. */
  #reported: Change[] | undefined

  constructor(
    node: AccessibleNode,
    readonly isRoot = !node.parent,
  ) {
    this.part = node.id()
    this.#trustsReports = node.description.text?.reportsEdits === true
  }

  /** Catches up with the author's text. With `isInDoubt`, it is read even if its edits are reported. */
  sync(node: AccessibleNode, isInDoubt: boolean): void {
    if (this.#reported || (this.#trustsReports && !(isInDoubt && this.#buffer))) return
    const text = readText(node) ?? ''
    const before = this.#lastText ?? this.#buffer?.toString()
    if (text !== before && before !== undefined && this.cursorAtKey) this.#adopt(diffEdits(before, text))
    else if (text !== before) this.#forget()
    if (!this.#trustsReports) this.#lastText = text
  }

  /** Takes the app's own edits. They are a step if a key led to them, and they are near the cursor and keep most of the text. */
  #adopt(edits: readonly Edit[]): void {
    const [buffer, cursor] = [this.#buffer, this.cursorAtKey]
    if (!buffer) return this.#forget()
    const { anchor = 0, caret = 0 } = cursor ?? {}
    const selected = Math.abs(anchor - caret)
    const removed = edits.reduce((total, { start, end }) => total + end - start, 0)
    const isUsers =
      removed - selected <= buffer.length - removed &&
      edits.every(
        ({ start, end }) =>
          start >= Math.min(anchor, caret) - nearby && end <= Math.max(anchor, caret) + nearby,
      )
    const changes = edits.map((edit) => applyTo(buffer, edit))
    if (cursor && isUsers) for (const change of changes) this.history.record({ ...change, cursor })
    else this.history.forget()
    this.goal = undefined
  }

  #forget(): void {
    this.#buffer = this.goal = undefined
    this.history.forget()
  }

  /** The text, as of the last `sync`. */
  bufferOf(node: AccessibleNode): TextBuffer {
    const buffer = (this.#buffer ??= new TextBuffer(this.#lastText ?? readText(node) ?? ''))
    if (this.lineBreaks === 'none' && buffer.hasLineBreak) this.lineBreaks = 'given'
    return buffer
  }

  /** Takes an edit that the author reports. */
  report(edit: Edit): void {
    if (!this.#trustsReports || !this.#buffer) return
    if (edit.end > this.#buffer.length) return this.#forget()
    if (this.#reported) this.#reported.push(applyTo(this.#buffer, edit))
    else this.#adopt([edit])
  }

  /**
   * Gives the changes that `replace` really makes when it is asked for an edit. It must return the node as it then is,
   * or undefined if the text has gone, and whether the author took the edit.
   */
  track(buffer: TextBuffer, asked: Edit, replace: () => [AccessibleNode | undefined, boolean]): Change[] {
    const reported: Change[] = (this.#reported = [])
    const [node, isTaken] = replace()
    this.#reported = undefined
    if (!node || buffer !== this.#buffer) return (this.#forget(), [])
    if (reported.length > 0 || (this.#trustsReports && !isTaken)) return reported

    const before = this.#lastText ?? buffer.toString()
    const after = readText(node) ?? before
    // An author who has not reported this edit may yet do so, and it would then be applied twice.
    if (after !== before) this.#trustsReports = false
    if (!this.#trustsReports) this.#lastText = after
    if (explains(asked, before, after)) return [applyTo(buffer, asked)]
    return diffEdits(before, after).map((edit) => applyTo(buffer, edit))
  }
}

/** The edits are copied, since a slice would keep the whole of its version of the text alive. */
const diffEdits = (before: string, after: string): Edit[] => structuredClone(diffText(before, after))

function applyTo(buffer: TextBuffer, { start, end, text }: Edit): Change {
  const removed = buffer.slice(start, end)
  buffer.replace(start, end, text)
  return { start, removed, inserted: text }
}

/** A string that identifies a part within its widget. */
export function placeOf(node: AccessibleNode): string {
  const { parent, description, place } = node
  if (!parent) return ''
  const id = node.id()
  if (id !== undefined) return JSON.stringify({ id })
  // A cell's key may be its row's.
  const column = place.kind === 'cell' ? place.column : undefined
  return placeOf(parent) + JSON.stringify(description.key === undefined ? place : [description.key, column])
}

/** How many of a widget's texts keep their sessions. A grid may have a million. */
const maxSessions = 64

/** Each widget's sessions by place, from the least recently used. A new description starts them afresh. */
const widgets = new WeakMap<object, { description: object; sessions: Map<string, TextSession> }>()

export const findSession = (node: AccessibleNode): TextSession | undefined =>
  widgets.get(node.tree.owner as object)?.sessions.get(placeOf(node))

/** The session of a node's text, brought up to date. */
export function openSession(node: AccessibleNode): TextSession {
  const [owner, { description }] = [node.tree.owner as object, node.tree.root]
  const known = widgets.get(owner)
  const sessions = known?.description === description ? known.sessions : new Map<string, TextSession>()
  widgets.set(owner, { description, sessions })

  const place = placeOf(node)
  const session = sessions.get(place) ?? new TextSession(node)
  // A part may have left and come back with another text, which its author had no way to report.
  const caret = readCaret(node)
  session.sync(
    node,
    !session.isRoot && (caret !== session.lastCaret || [...sessions.keys()].at(-1) !== place),
  )
  session.lastCaret = caret
  sessions.delete(place)
  sessions.set(place, session)
  for (const oldest of sessions.keys()) if (sessions.size > maxSessions) sessions.delete(oldest)
  return session
}

/** Passes a reported edit to the session of the text that it is about, if there is one. */
export function reportToSession(owner: unknown, part: string | undefined, edit: Edit): void {
  for (const session of widgets.get(owner as object)?.sessions.values() ?? [])
    if (part === undefined ? session.isRoot : session.part === part) session.report(edit)
}
