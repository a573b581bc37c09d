import { milliseconds } from '../../atspi/arguments'
import { AtspiError, optional } from '../../atspi/errors'
import { poll } from '../../atspi/poll'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { gapOf, readOn } from '../../atspi/unread'
import type { Session } from '../desktop/session'
import { nearMisses, section, treeSection } from './near-misses'
import { keep, type Query, unreadIn } from './queries/query'
import { describeCut, describeNode, headline, pathOf } from './tree-text'
import { isShown } from './visibility'

/** What one look at the app found. */
export interface Sighting {
  tree: SnapshotNode
  matches: SnapshotNode[]
  /** The step that found nothing, if one did. */
  deadEnd?: Query
  /** The nodes whose unread children may hold more matches. */
  unread: SnapshotNode[]
}

/** How to wait. */
export interface Watch {
  timeout?: number
  /** Whether to keep to the children that a snapshot reads by default. */
  partial?: boolean
  /** Whether the verdict on a sighting is a count or a claim of absence, which one more match could overturn. */
  needsAll?(sighting: Sighting): boolean | Promise<boolean>
}

// Reading on is slow, and a long collection may be about to close or shrink, so neither is decided at once.
const grace = 500

const holdsAny = (node: SnapshotNode, matches: SnapshotNode[]): boolean =>
  matches.some((match) => match.ancestors().includes(node))

/** Those of the nodes whose unread children would be counted on the way to the match at an index. */
function countedBefore(index: number, unread: SnapshotNode[], { tree, matches }: Sighting): SnapshotNode[] {
  if (unread.length === 0) return []
  const [nodes, picked] = [tree.flatten(), matches.at(index) as SnapshotNode]
  // A cell that was asked for by its row and column is not in the tree, but its table is.
  const place = Math.max(...[picked, ...picked.ancestors()].map((node) => nodes.indexOf(node)))
  return unread.filter((node) => gapOf(node, nodes) <= place === index >= 0)
}

/** Says why the node that was found cannot be used yet. The search goes on until its time is up. */
export class NotYet {
  constructor(readonly reason: string) {}
}

const open = new NotYet('could not search all of the app')

/** The steps of a locator, and the waiting and explaining that all its uses share. */
export class Search {
  constructor(
    readonly session: Session,
    private readonly queries: readonly Query[] = [],
  ) {}

  get label(): string {
    return this.queries.map(({ label }) => label).join('.')
  }

  followedBy(query: Query): Search {
    return new Search(this.session, [...this.queries, query])
  }

  /** Searches once. With `readsOn`, it reads the rest of each long collection that matters, if that is affordable. */
  async look(readsOn: boolean): Promise<Sighting> {
    const sighting = await this.searchIn(await this.session.tree())
    return readsOn ? this.lookFurther(sighting) : sighting
  }

  private async lookFurther(sighting: Sighting): Promise<Sighting> {
    return (await readOn(sighting.unread)) ? this.searchIn(sighting.tree) : sighting
  }

  private async searchIn(tree: SnapshotNode): Promise<Sighting> {
    let seen: Sighting = { tree, matches: [tree], unread: [] }
    for (const query of this.queries) {
      const { index } = query
      const matches = await query.select(seen.matches)
      // An earlier step that found all its matches outside a collection is taken to be about something else.
      const inherited = seen.unread.filter((node) => holdsAny(node, seen.matches))
      if (index === undefined) {
        const own = (query.unread ?? unreadIn)(seen.matches)
        seen = { tree, matches, unread: [...new Set([...inherited, ...own])] }
      } else {
        const unread = matches.length === 0 ? seen.unread : countedBefore(index, inherited, seen)
        seen = { tree, matches: unread.length > 0 ? [] : matches, unread }
      }
      if (seen.matches.length === 0) return { ...seen, deadEnd: query }
    }
    return seen
  }

  /** The error for a count or a claim of absence that cannot be made. */
  unreadError({ unread, matches }: Sighting): Error {
    return new Error(
      `${this.label} found ${matches.length}, but not all of the app could be searched, so there may be more.` +
        unreadSection(unread) +
        '\n\nSearch inside a node that does not hold these, reach a cell with cell(), use less data, ' +
        'or pass { partial: true } to judge by what was read.',
    )
  }

  /** The match, if there is one or only one is shown: a closed menu often repeats what is on the screen. */
  async single({ matches }: Sighting): Promise<SnapshotNode | undefined> {
    const candidates =
      matches.length > 1 ? await keep(matches, (node) => isShown(node, this.session.application)) : matches
    return candidates.length === 1 ? candidates[0] : undefined
  }

  /** Looks again and again until `judge` gives something other than a {@link NotYet}, or time is up. */
  watch<T>(
    judge: (sighting: Sighting) => Promise<T | NotYet>,
    { timeout = this.session.timeout, partial, needsAll }: Watch,
  ): Promise<{ outcome: T | NotYet; sighting: Sighting }> {
    return this.session.explaining(async () => {
      let last: { outcome: T | NotYet; sighting: Sighting } | undefined
      const patientUntil = performance.now() + Math.min(grace, milliseconds(timeout))
      let nextReadOn = patientUntil
      const isOpen = async (sighting: Sighting): Promise<boolean> =>
        !partial && sighting.unread.length > 0 && Boolean(await needsAll?.(sighting))
      const verdictOn = async (sighting: Sighting): Promise<T | NotYet> => {
        try {
          return (await isOpen(sighting)) ? open : await judge(sighting)
        } catch (error) {
          if (error instanceof AtspiError && error.code === 'defunct')
            return new NotYet('went away while it was being read')
          throw error
        }
      }
      await poll(async () => {
        let sighting = await this.look(false)
        let outcome = await verdictOn(sighting)
        const start = performance.now()
        const mayFindMore = outcome instanceof NotYet && sighting.matches.length === 0 && start >= nextReadOn
        if (!partial && sighting.unread.length > 0 && (outcome === open || mayFindMore)) {
          sighting = await this.lookFurther(sighting)
          outcome = await verdictOn(sighting)
          // At least half of a wait is left for quick looks.
          nextReadOn = 2 * performance.now() - start
        }
        last = { outcome, sighting }
        return !(outcome instanceof NotYet) || (outcome === open && start >= patientUntil) || undefined
      }, timeout)
      if (last?.outcome === open) throw this.unreadError(last.sighting)
      return last as NonNullable<typeof last>
    })
  }

  /** Waits for the one match, and for `use` to accept it. The error shows what is there instead. */
  async withNode<T>(
    use: (node: SnapshotNode) => Promise<T | NotYet>,
    timeout = this.session.timeout,
  ): Promise<T> {
    const { outcome, sighting } = await this.watch(
      async (seen) => {
        const node = await this.single(seen)
        return node ? use(node) : new NotYet(countPhrase(seen))
      },
      { timeout },
    )
    if (!(outcome instanceof NotYet)) return outcome
    throw new Error(`${this.label} ${outcome.reason} (waited ${timeout} ms)${await evidence(sighting)}`)
  }
}

/** What to say of a sighting that is not of exactly one node. */
export function countPhrase({ matches }: Sighting): string {
  if (matches.length === 0) return 'found nothing'
  return `found ${matches.length} nodes; narrow it by name or state, or pick one with first() or nth()`
}

function unreadSection(unread: SnapshotNode[]): string {
  const lines = unread.flatMap((node) =>
    node.cut ? `${headline(node)} ${describeCut(node.cut, node.children.length)}` : [],
  )
  return section('Not searched', lines)
}

/** The rest of a failure's message: the matches or the nearest to one, and the tree. */
export async function evidence({ tree, matches, deadEnd, unread }: Sighting): Promise<string> {
  const found = matches.map((node) =>
    matches.length > 1 ? `${describeNode(node)} at ${pathOf(node)}` : describeNode(node),
  )
  return (
    section('It found', found) +
    section('The nearest matches', (deadEnd && (await optional(nearMisses(tree, deadEnd)))) ?? []) +
    (deadEnd ? unreadSection(unread) : '') +
    treeSection(tree)
  )
}
