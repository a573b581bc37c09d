import { milliseconds } from '../atspi/arguments'
import { AtspiError, optional } from '../atspi/errors'
import { poll } from '../atspi/poll'
import type { SnapshotNode } from '../atspi/snapshot-node'
import { nearMisses, section, treeSection } from './near-misses'
import { keep, type Query } from './queries/query'
import type { Session } from './session'
import { describeCut, describeNode, headline, pathOf } from './tree-text'
import { isShown } from './visibility'

/** What one look at the app found. */
export interface Sighting {
  tree: SnapshotNode
  matches: SnapshotNode[]
  /** The step that found nothing, if one did. */
  deadEnd?: Query
}

/** Says why the node that was found cannot be used yet. The search goes on until its time is up. */
export class NotYet {
  constructor(readonly reason: string) {}
}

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

  async look(): Promise<Sighting> {
    const tree = await this.session.tree()
    let matches = [tree]
    for (const query of this.queries) {
      matches = await query.select(matches)
      if (matches.length === 0) return { tree, matches, deadEnd: query }
    }
    return { tree, matches }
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
    timeout = this.session.timeout,
  ): Promise<{ outcome: T | NotYet; sighting: Sighting }> {
    return this.session.explaining(async () => {
      let last: { outcome: T | NotYet; sighting: Sighting } | undefined
      await poll(async () => {
        const sighting = await this.look()
        const outcome = await judge(sighting).catch((error: unknown) => {
          if (error instanceof AtspiError && error.code === 'defunct')
            return new NotYet('went away while it was being read')
          throw error
        })
        last = { outcome, sighting }
        return outcome instanceof NotYet ? undefined : true
      }, milliseconds(timeout))
      return last as NonNullable<typeof last>
    })
  }

  /** Waits for the one match, and for `use` to accept it. The error shows what is there instead. */
  async withNode<T>(
    use: (node: SnapshotNode) => Promise<T | NotYet>,
    timeout = this.session.timeout,
  ): Promise<T> {
    const { outcome, sighting } = await this.watch(async (seen) => {
      const node = await this.single(seen)
      return node ? use(node) : new NotYet(countPhrase(seen))
    }, timeout)
    if (!(outcome instanceof NotYet)) return outcome
    throw new Error(`${this.label} ${outcome.reason} (waited ${timeout} ms)${await evidence(sighting)}`)
  }
}

/** What to say of a sighting that is not of exactly one node. */
export function countPhrase({ matches }: Sighting): string {
  if (matches.length === 0) return 'found nothing'
  return `found ${matches.length} nodes; narrow it by name or state, or pick one with first() or nth()`
}

/** The rest of a failure's message: the matches or the nearest to one, and the tree. */
export async function evidence({ tree, matches, deadEnd }: Sighting): Promise<string> {
  const cuts = tree
    .flatten()
    .flatMap((node) => (node.cut ? [`${headline(node)} ${describeCut(node.cut, node.children.length)}`] : []))
  const found = matches.map((node) =>
    matches.length > 1 ? `${describeNode(node)} at ${pathOf(node)}` : describeNode(node),
  )
  return (
    section('It found', found) +
    section('The nearest matches', (deadEnd && (await optional(nearMisses(tree, deadEnd)))) ?? []) +
    section('Not searched (reach far cells of a table with cell())', deadEnd ? cuts : []) +
    treeSection(tree)
  )
}
