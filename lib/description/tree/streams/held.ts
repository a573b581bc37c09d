// Holds a stream's changes until they are sent, and joins those that the last one makes needless.
import type { Change } from '../host'
import type { AccessibleNode } from '../node'
import { same } from '../readings'
import { TextEdits } from './text-edits'

/** What is held of one kind of change to one node. */
interface Entry {
  node: AccessibleNode
  kind: string
  changes: Change[]
  edits?: TextEdits
  /** The generation of its first change. */
  generation: number
}

/** More changes than this to one node's children, or to one table's lines, are sent as a summary. */
const maxListed = 8
/** How many parts, other than those of the focus, send their new names, states and so on at one time. */
const maxBackground = 16

const childChanges = new Set([
  'child-added',
  'child-removed',
  'children-reset',
  'popup-opened',
  'popup-closed',
])
const propertyChanges = new Set(['name', 'description', 'help-text', 'states', 'attributes', 'value'])
/** These say where the user is, which only the changes before them make sense of. */
const moves = new Set(['focus', 'active-descendant', 'caret', 'selection', 'text-selection', 'link-selected'])
/** Orca would speak these before a move of the focus, and reads them afresh after one. */
const contents = new Set(['text', 'value', 'caret', 'text-selection', 'text-attributes'])

function kindOf(change: Change): string {
  if (childChanges.has(change.type)) return 'children'
  if ('text' in change) return 'text'
  return 'index' in change && change.type !== 'link-selected' ? `${change.type} ${change.index}` : change.type
}

/** What two changes of one simple kind come to. */
function joined(first: Change, last: Change): Change[] {
  if (first.type === 'focus' && last.type === 'focus' && first.focused !== last.focused) return []
  // Only a change that says what it was from can turn out to be none.
  if (!('before' in first) && 'before' in last) return [first]
  if (!('before' in first && 'after' in last)) return [last]
  return same(first.before, last.after) ? [] : [{ ...last, before: first.before } as Change]
}

/** The indexes in changes to children are right only for the refresh that found them. */
function joinedChildren({ changes, generation, node }: Entry, change: Change): Change[] {
  const isSummary = changes[0]?.type === 'children-reset'
  if (!isSummary && changes.length < maxListed && generation === node.tree.generation)
    return [...changes, change]
  const samples = [...changes, change].map((each) =>
    'sample' in each ? each.sample : 'child' in each && each.child,
  )
  return [{ type: 'children-reset', sample: samples.findLast(Boolean) || undefined }]
}

function changesOf({ node, kind, changes, edits }: Entry): Change[] {
  if (node.defunct) return kind === 'defunct' ? changes : []
  return (edits?.changes() ?? changes).flatMap((change): Change[] => {
    if (change.type === 'active-descendant' && change.child?.defunct) return []
    if (change.type !== 'children-reset') return [change]
    // Clients keep no copy of lazy children, so those need no sample.
    return [
      {
        type: change.type,
        sample: node.children?.isLazy ? undefined : (node.children?.at(0) ?? change.sample),
      },
    ]
  })
}

export class HeldChanges {
  /** In the order that they are to be sent. */
  readonly #entries = new Set<Entry>()
  readonly #byNode = new Map<AccessibleNode, Map<string, Entry>>()

  constructor(private readonly send: (node: AccessibleNode, change: Change) => void) {}

  add(node: AccessibleNode, change: Change): void {
    const kind = kindOf(change)
    const kinds = this.#byNode.get(node) ?? new Map<string, Entry>()
    const entry = kinds.get(kind) ?? { node, kind, changes: [], generation: node.tree.generation }
    this.#byNode.set(node, kinds.set(kind, entry))
    if (moves.has(kind)) this.#entries.delete(entry)
    this.#entries.add(entry)
    const [first] = entry.changes
    if ('text' in change) (entry.edits ??= new TextEdits()).add(change)
    else if (!first) entry.changes = [change]
    else if (kind === 'children') entry.changes = joinedChildren(entry, change)
    else if (kind !== 'table') entry.changes = joined(first, change)
    else if (
      entry.changes.push(change) > maxListed ||
      (first.type === 'table' && first.change.type === 'model-changed')
    )
      entry.changes = [{ type: 'table', change: { type: 'model-changed' } }]
    if (entry.edits?.isFull) this.#release(entry)
  }

  #release(entry: Entry): void {
    const kinds = this.#byNode.get(entry.node)
    if (!this.#entries.delete(entry)) return
    if (kinds?.delete(entry.kind) && kinds.size === 0) this.#byNode.delete(entry.node)
    for (const change of changesOf(entry)) this.send(entry.node, change)
  }

  releaseAll(): void {
    for (const entry of [...this.#entries]) this.#release(entry)
  }

  /**
   * Sends what a screen reader can take in while the stream goes on: first the focus and the structure, and then a few
   * other parts. The rest wait for their turn, and clients are told to stop caching them, so as to read nothing stale.
   */
  release({ keepsContents = false } = {}): void {
    const entries = [...this.#entries]
    const movesFocus = entries.some(({ kind, changes }) => kind === 'focus' && changes.length > 0)
    const [later, background]: [Entry[], Entry[]] = [[], []]
    for (const entry of entries) {
      const { node, kind, changes } = entry
      if (keepsContents && contents.has(kind)) continue
      const isOfOtherPart = node.parent !== undefined && !node.defunct && !node.tree.hasFocusWithin(node)
      if (isOfOtherPart && propertyChanges.has(kind) && changes.length > 0) background.push(entry)
      else if (movesFocus && contents.has(kind)) later.push(entry)
      else this.#release(entry)
    }
    for (const entry of later) this.#release(entry)
    const admitted = new Set<AccessibleNode>()
    for (const entry of background) {
      const { node } = entry
      if (admitted.size < maxBackground) admitted.add(node)
      if (admitted.has(node)) this.#release(entry)
      else if (!node.isUncached) {
        node.isUncached = true
        this.send(node, { type: 'transient' })
      }
    }
  }
}
