// Runs a locator's steps, again and again until they succeed, and explains a failure.
import { filterPipelined, mapPipelined, poll } from '../../atspi/async'
import { AtspiError, optional } from '../../atspi/errors'
import { gapOf, readRest, type SnapshotNode } from '../../atspi/snapshot-node'
import { quoted } from '../../common/printable'
import { milliseconds } from '../../common/rules'
import { nearest } from '../../common/suggest'
import type { Session } from '../desktop/session'
import { describeCut, describeNode, headline, pathOf, treeLines } from '../tree-text'
import { spokenName } from './naming'
import { type Query, type TextMatch, unreadIn } from './queries'
import { isControl } from './role-kinds'
import { isShown } from './visibility'

/** What one look at the app found. */
export interface SearchResult {
  tree: SnapshotNode
  matches: SnapshotNode[]
  /** The step that found nothing, if one did. */
  failedQuery?: Query
  /** The nodes whose unread children may hold more matches. */
  unread: SnapshotNode[]
}

/** How to wait. */
export interface Watch {
  timeout?: number
  /** Whether to keep to the children that a snapshot reads by default. */
  partial?: boolean
  /** Whether a result is judged by a count or an absence, which one more match could overturn. */
  needsAll?(result: SearchResult): boolean | Promise<boolean>
}

// How long a wait lasts before it reads a long collection's rest or fails for it. Reading is slow, and the collection
// may be about to close or shrink.
const grace = 500

const containsAny = (node: SnapshotNode, matches: SnapshotNode[]): boolean =>
  matches.some((match) => match.ancestors().includes(node))

/** The nodes whose unread children come before the match at an index, or after it if the index is negative. */
function countedBefore(
  index: number,
  unread: SnapshotNode[],
  { tree, matches }: SearchResult,
): SnapshotNode[] {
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

const incomplete = new NotYet('could not search all of the app')

/** The steps of a locator, and the waiting and withExitDetails that all its uses share. */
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

  /** Searches once. With `readsRest`, it reads the rest of each long collection that matters, if that is affordable. */
  async look(readsRest: boolean): Promise<SearchResult> {
    const result = await this.searchIn(await this.session.tree())
    return readsRest ? this.lookFurther(result) : result
  }

  private async lookFurther(result: SearchResult): Promise<SearchResult> {
    return (await readRest(result.unread)) ? this.searchIn(result.tree) : result
  }

  private async searchIn(tree: SnapshotNode): Promise<SearchResult> {
    let result: SearchResult = { tree, matches: [tree], unread: [] }
    for (const query of this.queries) {
      const { index } = query
      const matches = await query.select(result.matches)
      // If an earlier step found no match inside a long collection, the collection's unread children are assumed not to
      // matter.
      const inherited = result.unread.filter((node) => containsAny(node, result.matches))
      if (index === undefined) {
        const own = (query.unread ?? unreadIn)(result.matches)
        result = { tree, matches, unread: [...new Set([...inherited, ...own])] }
      } else {
        const unread = matches.length === 0 ? result.unread : countedBefore(index, inherited, result)
        result = { tree, matches: unread.length > 0 ? [] : matches, unread }
      }
      if (result.matches.length === 0) return { ...result, failedQuery: query }
    }
    return result
  }

  /** The error for a count or a claim of absence that cannot be made. */
  unreadError({ unread, matches }: SearchResult): Error {
    return new Error(
      `${this.label} found ${matches.length}, but not all of the app could be searched, so there may be more.` +
        unreadSection(unread) +
        '\n\nSearch inside a node that does not hold these, reach a cell with cell(), use less data, ' +
        'or pass { partial: true } to judge by what was read.',
    )
  }

  /** The match, if there is one or only one is shown: a closed menu often repeats what is on the screen. */
  async single({ matches }: SearchResult): Promise<SnapshotNode | undefined> {
    const candidates =
      matches.length > 1
        ? await filterPipelined(matches, (node) => isShown(node, this.session.application))
        : matches
    return candidates.length === 1 ? candidates[0] : undefined
  }

  /** Looks again and again until `judge` gives something other than a {@link NotYet}, or time is up. */
  watch<T>(
    judge: (result: SearchResult) => Promise<T | NotYet>,
    { timeout = this.session.timeout, partial, needsAll }: Watch,
  ): Promise<{ outcome: T | NotYet; result: SearchResult }> {
    return this.session.withExitDetails(async () => {
      let last: { outcome: T | NotYet; result: SearchResult } | undefined
      const patientUntil = performance.now() + Math.min(grace, milliseconds(timeout))
      let nextFullRead = patientUntil
      const isIncomplete = async (result: SearchResult): Promise<boolean> =>
        !partial && result.unread.length > 0 && Boolean(await needsAll?.(result))
      const verdictOn = async (result: SearchResult): Promise<T | NotYet> => {
        try {
          return (await isIncomplete(result)) ? incomplete : await judge(result)
        } catch (error) {
          if (error instanceof AtspiError && error.code === 'defunct')
            return new NotYet('went away while it was being read')
          throw error
        }
      }
      await poll(async () => {
        let result = await this.look(false)
        let outcome = await verdictOn(result)
        const start = performance.now()
        const mayFindMore = outcome instanceof NotYet && result.matches.length === 0 && start >= nextFullRead
        if (!partial && result.unread.length > 0 && (outcome === incomplete || mayFindMore)) {
          result = await this.lookFurther(result)
          outcome = await verdictOn(result)
          // Full reads take at most half of a wait, and quick searches get the rest.
          nextFullRead = 2 * performance.now() - start
        }
        last = { outcome, result }
        return !(outcome instanceof NotYet) || (outcome === incomplete && start >= patientUntil) || undefined
      }, timeout)
      if (last?.outcome === incomplete) throw this.unreadError(last.result)
      return last as NonNullable<typeof last>
    })
  }

  /** Waits for the one match, and for `use` to accept it. The error shows what is there instead. */
  async withNode<T>(
    use: (node: SnapshotNode) => Promise<T | NotYet>,
    timeout = this.session.timeout,
  ): Promise<T> {
    const { outcome, result } = await this.watch(
      async (result) => {
        const node = await this.single(result)
        return node ? use(node) : new NotYet(countPhrase(result))
      },
      { timeout },
    )
    if (!(outcome instanceof NotYet)) return outcome
    throw new Error(`${this.label} ${outcome.reason} (waited ${timeout} ms)${await describeResult(result)}`)
  }
}

/** The reason to give when a search has not found exactly one node. */
export function countPhrase({ matches }: SearchResult): string {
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
export async function describeResult({ tree, matches, failedQuery, unread }: SearchResult): Promise<string> {
  const found = matches.map((node) =>
    matches.length > 1 ? `${describeNode(node)} at ${pathOf(node)}` : describeNode(node),
  )
  return (
    section('It found', found) +
    section('The nearest matches', (failedQuery && (await optional(nearMisses(tree, failedQuery)))) ?? []) +
    (failedQuery ? unreadSection(unread) : '') +
    treeSection(tree)
  )
}

const mostSuggestions = 5
const mostLines = 200

/** How close a name is to the wanted text, from 0 for unrelated to 4 for the same but for case. */
function likeness(name: string, text: TextMatch | undefined): number {
  if (text === undefined || name === '') return 0
  if (text instanceof RegExp)
    return new RegExp(text.source, text.flags.replace(/[gyi]/g, '') + 'i').test(name) ? 3 : 0
  const [found, wanted] = [name.toLowerCase(), text.toLowerCase()]
  if (found === wanted) return 4
  if (nearest(text, [name.slice(0, 200)]) !== undefined) return 3
  return found.includes(wanted) || (found.length > 2 && wanted.includes(found)) ? 2 : 0
}

/** The nodes that come closest to what a query wanted, best first, as lines of a message. */
async function nearMisses(tree: SnapshotNode, { wanted }: Query): Promise<string[]> {
  if (!wanted) return []
  const scored = await mapPipelined(tree.flatten().slice(1), async (node) => {
    const name = isControl(node.role) ? await spokenName(node) : node.name
    const line = describeNode(node) + (name && name !== node.name ? `, called ${quoted(name)}` : '')
    return { line, score: likeness(name, wanted.text) + (node.role === wanted.role ? 1.5 : 0) }
  })
  const best = scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)
  return best.slice(0, mostSuggestions).map(({ line }) => line)
}

/** A heading and indented lines for an error message, or nothing if there are no lines. */
function section(heading: string, lines: string[]): string {
  const kept =
    lines.length > mostLines
      ? [...lines.slice(0, mostLines), `… and ${lines.length - mostLines} more lines`]
      : lines
  return lines.length === 0 ? '' : `\n\n${heading}:\n${kept.map((line) => `  ${line}`).join('\n')}`
}

/** The whole tree, for the end of an error message. */
function treeSection(tree: SnapshotNode): string {
  return section('The tree', treeLines(tree))
}
