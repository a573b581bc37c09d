// Every Orca: it never says `flowTo` or `flowsFrom`, nor that an item has moved or a list is empty. These are the words
// for those, which remarks.ts adds to the part that has the focus.
//
// An item that moves to another list is a new object there. Once the old one has gone, Orca 43 to 46 do not name that list.
import { type Connections, connectionsOf, type Flow } from '../tree/connections'
import { forgetKeyMove, type KeyMove, keyMoveOf } from '../tree/key-moves'
import type { AccessibleNode } from '../tree/node'
import { isSpatial } from '../tree/reader'
import { readText } from '../tree/readings'
import type { AccessibleTree } from '../tree/tree'
import { orca47, readerVersionOf } from './version'
import { joinHelp, words } from './words'

/** How many connections are named each way. The rest are counted. */
const maxNamed = 3
/** A connected part that has only a text goes by this much of it. */
const maxLength = 60

const labelOf = (node: AccessibleNode): string =>
  node.name() ||
  [...(readText(node) ?? '').slice(0, 2 * maxLength)].slice(0, maxLength).join('') ||
  words.unnamed

function wordsForConnections(connections: Connections): string | undefined {
  function wordsFor(flow: Flow, phrase: typeof words.flowsTo): string | undefined {
    const parts = connections[flow]
    const names = parts.slice(0, maxNamed).map(labelOf)
    return parts.length > 0 ? phrase(names, parts.length - names.length) : undefined
  }
  return joinHelp(wordsFor('flowTo', words.flowsTo), wordsFor('flowsFrom', words.flowsFrom))
}

function wordsForMove(move: KeyMove | undefined, isListNamed = false): string | undefined {
  switch (move?.kind) {
    case undefined:
      return undefined
    case 'branch':
      return words.branch(move.position, move.count)
    case 'nudge':
      return joinHelp(words.nudgedTo(move.x, move.y), move.overlaps && words.overlaps(move.overlaps))
    case 'reorder':
      return move.list && !isListNamed
        ? words.positionIn(move.list, move.position, move.count)
        : words.position(move.position, move.count)
  }
}

/** Whether the library's keys can take the focus from a part to another. */
function hasKeys({ tree, parent }: AccessibleNode): boolean {
  const { keyboard, keys } = tree.root.description
  return (
    (keyboard ?? keys !== undefined) &&
    !!parent?.description.setActiveChild &&
    parent.description.keyboard !== false
  )
}

const isInPicture = ({ parent }: AccessibleNode): boolean =>
  !!parent && (isSpatial(parent) || isInPicture(parent))

const isEmptyColumn = (node: AccessibleNode): boolean =>
  !!node.description.setActiveChild && isInPicture(node) && node.children?.count() === 0

/** What a move's words are about, so that they can be dropped once they are no longer true. */
function standingOf(node: AccessibleNode, { kind }: KeyMove): string {
  if (kind !== 'nudge') return `${node.index()} ${node.parent?.children?.count()}`
  const { x, y } = node.read('bounds', node.description.bounds) ?? {}
  return `${x} ${y}`
}

const endsOf = (connections: Connections): string =>
  JSON.stringify(
    Object.values(connections).map((parts) => [
      parts.length,
      ...parts.slice(0, maxNamed).map((part) => part.id() ?? part.description.key ?? part.place),
    ]),
  )

type Hint = 'connectionKeys' | 'branchKeys'

interface Said {
  connections: string | undefined
  /** Tells other connections from the same ones with new names, which may be live data. */
  ends: string
  /** Where a key last took the part. */
  moved: { move: KeyMove; standing: string } | undefined
  hints?: Hint[]
}

/** The words for one tree's focus. */
export class PictureWords {
  readonly #said = new WeakMap<AccessibleNode, Said>()
  /** Each hint is given once on a visit to the widget. */
  readonly #hinted = new Set<Hint>()

  #read(node: AccessibleNode): Said {
    const move = keyMoveOf(node.tree.owner)
    const found = connectionsOf(node)
    const lines = wordsForConnections(found)
    const connections = joinHelp(isEmptyColumn(node) ? words.emptyList : undefined, lines)
    return {
      connections,
      ends: lines ? endsOf(found) : '',
      moved: move && { move, standing: standingOf(node, move) },
    }
  }

  /** Has each hint given again. */
  startVisit(): void {
    this.#hinted.clear()
  }

  /** For a part that the focus comes to. `context` is what is said of the containers that it enters. */
  arrive(node: AccessibleNode, context = ''): { move?: string; connections?: string; help?: string } {
    if (!node.parent || !node.tree.state.focused) return {}
    const said = this.#read(node)
    const [connections, move] = [said.connections, said.moved?.move]
    this.#said.set(node, said)
    // The version comes last, since in a sandbox it can cost a call to the registry.
    const reader = (connections ?? move) ? readerVersionOf(node) : undefined
    if (reader === undefined) return {}
    const wanted: (Hint | false)[] = [
      said.ends !== '' && hasKeys(node) && 'connectionKeys',
      move?.kind === 'branch' && 'branchKeys',
    ]
    said.hints = wanted.filter((hint): hint is Hint => !!hint && !this.#hinted.has(hint))
    const help = said.hints.map((hint) => words[hint]).reduce<string | undefined>(joinHelp, undefined)
    const list = move?.kind === 'reorder' && move.list
    const namesList =
      !!list && (context.includes(list) || (reader >= orca47 && node.parent?.role() !== 'treeitem'))
    return { move: wordsForMove(move, namesList), connections, help }
  }

  /** For a part that has kept the focus. `news` is its connections, if they now lead elsewhere. */
  stay(node: AccessibleNode): { hasChanged: boolean; move?: string; connections?: string; news?: string } {
    if (!node.parent) return { hasChanged: false }
    const [last, { connections, ends, moved }] = [this.#said.get(node), this.#read(node)]
    const isOutdated = !!last?.moved && last.moved.standing !== standingOf(node, last.moved.move)
    this.#said.set(node, { connections, ends, moved: moved ?? (isOutdated ? undefined : last?.moved) })
    const isNew = connections !== last?.connections
    const news = last && ends !== last.ends ? connections : undefined
    return { hasChanged: isNew || isOutdated || !!moved, move: wordsForMove(moved?.move), connections, news }
  }

  /** Call at the end of a refresh. */
  sync({ owner, focused }: AccessibleTree): void {
    forgetKeyMove(owner)
    if (!focused) return this.startVisit()
    for (const hint of this.#said.get(focused)?.hints ?? []) this.#hinted.add(hint)
  }
}
