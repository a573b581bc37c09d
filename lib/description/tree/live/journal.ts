// Records what a comparison of two readings cannot show, from the events between them: what Orca has already said by
// itself, which names were cleared, and what was inserted in a text that reports its edits.
import { countCodePoints, indexOfCodePoint } from '../../../common/code-points'
import { namesSpokenOnShow } from '../../orca/announcements'
import type { StateValues } from '../../schema/states'
import type { Change } from '../host'
import type { AccessibleNode } from '../node'
import { readCaret } from '../readings'
import { followsInput } from '../streams/pacer'
import { isSecret, withoutCursor } from './content'
import { floodLength } from './streams'

/** What has been inserted in a text that reports its edits. */
export interface Inserted {
  /** The last run of insertions that follow one another, and the offset where it ends. */
  latest: string
  end: number
  /** Those before it, a line for each run. */
  earlier: string
}

type TextChange = Pick<Extract<Change, { text: string }>, 'offset' | 'length' | 'text'>

const maxKept = 2 * floodLength

function withInsertion(inserted: Inserted | undefined, { offset, length, text }: TextChange): Inserted {
  const [latest, end] = [text.slice(-maxKept), offset + length]
  if (!inserted) return { earlier: '', latest, end }
  // A stream's next words go in front of its cursor.
  const words = offset === inserted.end - 1 ? withoutCursor(inserted.latest) : inserted.latest
  return offset === inserted.end - (inserted.latest.length - words.length)
    ? { earlier: inserted.earlier, latest: (words + latest).slice(-maxKept), end }
    : { earlier: `${inserted.earlier}\n${inserted.latest}`.slice(-maxKept), latest, end }
}

/** A log that is trimmed at the top moves its last insertion, and words that are taken back need not be said. */
function withRemoval(inserted: Inserted, { offset, length, text }: TextChange): Inserted {
  const { latest, end } = inserted
  if (offset >= end) return inserted
  if (offset + length < end) return { ...inserted, end: end - length }
  const lost = indexOfCodePoint(text, end - offset)
  return { ...inserted, latest: latest.slice(0, Math.max(0, latest.length - lost)), end: offset }
}

interface Entry {
  /** Whether Orca has said the latest name or value by itself. */
  name?: boolean
  value?: boolean
  wasCleared?: boolean
  isEchoed?: boolean
  inserted?: Inserted
  /** A removal that the next insertion may put back, as when a growing line is reported whole. */
  removed?: TextChange
}

const isShowing = ({ hidden, offscreen }: StateValues): boolean => !hidden && !offscreen

/**
 * Whether Orca says a change to the focused text by itself. It does for any that can be edited, and for a terminal's. A
 * console that handles its own keys shows what is typed at its caret, which Orca has echoed as a key.
 */
function isEchoedByOrca(node: AccessibleNode, { length, text }: TextChange): boolean {
  if (node.description.text?.replace || node.role() === 'terminal') return true
  return length === 1 && text !== '\n' && followsInput() && readCaret(node) !== undefined
}

export class Journal {
  readonly #entries = new WeakMap<AccessibleNode, Entry>()
  readonly #kept = new Map<AccessibleNode, Inserted>()

  #entryOf(node: AccessibleNode): Entry {
    const entry = this.#entries.get(node) ?? {}
    this.#entries.set(node, entry)
    return entry
  }

  wasSpokenByOrca(node: AccessibleNode, field: 'name' | 'value'): boolean {
    return this.#entries.get(node)?.[field] === true
  }

  wasCleared(node: AccessibleNode): boolean {
    return this.#entries.get(node)?.wasCleared === true
  }

  /** Whether the text changed while the user was editing it, in which case Orca echoes the change. */
  isEchoed(node: AccessibleNode): boolean {
    return this.#entries.get(node)?.isEchoed === true
  }

  insertedIn(node: AccessibleNode): Inserted | undefined {
    const { inserted, removed } = this.#entries.get(node) ?? {}
    return inserted && removed ? withRemoval(inserted, removed) : inserted
  }

  /** Passes insertions that have not been said on to the next journal. */
  keep(node: AccessibleNode, inserted: Inserted | undefined): void {
    if (inserted) this.#kept.set(node, inserted)
  }

  /** Forgets what `keep` was given, since the reading that it was given for came to nothing. */
  rewind(): void {
    this.#kept.clear()
  }

  /** The journal that follows this one. */
  next(): Journal {
    const next = new Journal()
    for (const [node, inserted] of this.#kept) next.#entryOf(node).inserted = inserted
    return next
  }

  record(node: AccessibleNode, change: Change): void {
    const isFocused = node.tree.focused === node
    switch (change.type) {
      case 'name':
        if (!node.snapshot?.name) this.#entryOf(node).wasCleared = true
        this.#entryOf(node).name = isFocused && node.role() !== 'combobox'
        return
      case 'value':
        this.#entryOf(node).value = isFocused
        return
      case 'focus':
        return change.focused ? this.#recordFocus(node) : undefined
      case 'states':
        return isShowing(change.after) && !isShowing(change.before) ? this.recordShown(node) : undefined
      case 'text-inserted':
      case 'text-removed':
        if (isFocused && isEchoedByOrca(node, change)) this.#entryOf(node).isEchoed = true
        else if (!node.text?.source.reportsEdits || isSecret(node)) return
        else if (change.type === 'text-inserted') this.#recordInsertion(node, change)
        else Object.assign(this.#entryOf(node), { inserted: this.insertedIn(node), removed: change })
    }
  }

  #recordFocus(node: AccessibleNode): void {
    Object.assign(this.#entryOf(node), { name: true, value: true })
    for (let above = node.parent; above; above = above.parent)
      if (above.role() === 'alert') this.#entryOf(above).name = true
  }

  recordShown(node: AccessibleNode): void {
    for (const part of namesSpokenOnShow(node)) this.#entryOf(part).name = true
  }

  #recordInsertion(node: AccessibleNode, change: TextChange): void {
    const entry = this.#entryOf(node)
    const old = entry.removed?.offset === change.offset ? withoutCursor(entry.removed.text) : undefined
    if (old && change.text.length > old.length && change.text.startsWith(old)) {
      const length = countCodePoints(old)
      const added = {
        offset: change.offset + length,
        length: change.length - length,
        text: change.text.slice(old.length),
      }
      entry.inserted = withInsertion(entry.inserted, added)
    } else entry.inserted = withInsertion(this.insertedIn(node), change)
    entry.removed = undefined
  }
}
