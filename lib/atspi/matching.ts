// `findAll`: the matching of AT-SPI's Collection interface, done on a snapshot. Many toolkits lack the interface, and
// ATK's bridge follows a cycle until it crashes, makes every row of a long table, and ignores `invert`.
import { quoted, show } from '../common/printable'
import { checkOptions, isObject, knownWord, plainString, wholeNumber } from '../common/rules'
import { atkRoleNames, type Role } from '../description/schema/roles'
import { type InterfaceName, interfaceNames } from '../protocol/interfaces'
import type { Accessible } from './accessible'
import { filterPipelined } from './async'
import { AtspiError, optional } from './errors'
import type { SnapshotOptions } from './snapshot'
import { gapOf, hasUnread, readRest, type SnapshotNode } from './snapshot-node'
import { allStates, type State } from './vocabulary'

/** One part of a {@link MatchRule}. Each of the three that is given must hold. */
export interface Criterion<Items> {
  /** The node has every one of these. */
  all?: Items
  /** It has at least one of these. */
  any?: Items
  /** It has none of these. */
  none?: Items
}

/** Which nodes {@link Accessible.findAll} gives. A node must meet every part that is there. */
export interface MatchRule {
  /** Its role. A plain list means `any`. */
  roles?: readonly Role[] | Omit<Criterion<readonly Role[]>, 'all'>
  /** Its states. A plain list means `all`. */
  states?: readonly State[] | Criterion<readonly State[]>
  /** Its interfaces. A plain list means `all`. */
  interfaces?: readonly InterfaceName[] | Criterion<readonly InterfaceName[]>
  /** Its object attributes, each by its name and exact value. */
  attributes?: Criterion<Readonly<Record<string, string>>>
  /** Give the nodes that do not meet the rule. */
  invert?: boolean
}

/** Where {@link Accessible.findAll} looks. The limits are a snapshot's: `depth: 1` keeps to the children. */
export interface MatchOptions extends SnapshotOptions {
  /** Only nodes that follow this one in reading order, which its own descendants do. */
  after?: Accessible
  /** Only nodes that come before this one in reading order. */
  before?: Accessible
  /** Search from the end, and give the last first. */
  reverse?: boolean
  /** Stop at this many. */
  limit?: number
}

type Test<Item> = (has: (item: Item) => boolean) => boolean

const quantifiers = ['all', 'any', 'none'] as const
// Attributes cost a call for each node, so a search with a limit reads them a few nodes at a time.
const batchSize = 256

function toTest<Item>(
  name: string,
  criterion: Criterion<unknown>,
  itemsOf: (items: unknown) => Item[],
  allowed: readonly string[] = quantifiers,
): Test<Item> {
  checkOptions(name, criterion, allowed)
  const [all, any, none] = quantifiers.map((key) =>
    criterion[key] === undefined ? undefined : itemsOf(criterion[key]),
  )
  return (has) => (all?.every(has) ?? true) && (any?.some(has) ?? true) && !none?.some(has)
}

function wordTest(what: string, given: unknown, known: readonly string[]): Test<string> {
  // A node has one role, so it cannot have all of several.
  const allowed = what === 'role' ? quantifiers.slice(1) : quantifiers
  const words = (list: unknown): string[] => {
    if (!Array.isArray(list)) throw new TypeError(`The rule's ${what}s are ${show(list)}; pass a list`)
    return list.map((word) => knownWord(what, word, known))
  }
  const isPlain = typeof given !== 'object' || Array.isArray(given)
  const criterion = given === undefined ? {} : isPlain ? { [allowed[0] ?? 'all']: given } : given
  return toTest(`${what}s`, criterion as Criterion<unknown>, words, allowed)
}

function attributePairs(attributes: unknown): [name: string, value: string][] {
  if (!isObject(attributes))
    throw new TypeError(
      `The rule's attributes are ${show(attributes)}; pass an object such as { level: "1" }`,
    )
  const what = (name: string): string => `The attribute ${show(name)}`
  return Object.entries(attributes).map(([name, value]) => [name, plainString(what(name), value)])
}

/** Checks a rule, and turns it into a predicate. */
function compile(rule: MatchRule): (node: SnapshotNode) => Promise<boolean> {
  checkOptions('a match rule', rule, ['roles', 'states', 'interfaces', 'attributes', 'invert'])
  const roles = wordTest('role', rule.roles, [...atkRoleNames.keys()])
  const states = wordTest('state', rule.states, allStates)
  const interfaces = wordTest('interface', rule.interfaces, interfaceNames)
  const attributes =
    rule.attributes === undefined ? undefined : toTest('attributes', rule.attributes, attributePairs)
  const meets = async (node: SnapshotNode): Promise<boolean> => {
    const fits =
      roles((role) => role === node.role) &&
      states((state) => node.states.includes(state as State)) &&
      interfaces((name) => node.interfaces.includes(name as InterfaceName))
    if (!fits || !attributes) return fits
    const own = await optional(node.accessible.attributes())
    return attributes(([name, value]) => own?.[name] === value)
  }
  return async (node) => (await meets(node)) !== Boolean(rule.invert)
}

/** Throws if the snapshot ran out of time or of nodes, since the search would then miss an arbitrary part. */
function checkWhole(nodes: readonly SnapshotNode[]): void {
  if (nodes.some(({ cut }) => cut?.reason === 'time'))
    throw new AtspiError('timeout', 'Time ran out before the tree was read; allow a longer timeout')
  if (nodes.some(({ cut }) => cut?.reason === 'nodes'))
    throw new RangeError('The tree has too many nodes to search; raise maxNodes, or search a part of it')
}

function placeOf(what: string, node: Accessible, nodes: readonly SnapshotNode[]): number {
  const place = nodes.findIndex(({ accessible }) => accessible.id === node?.id)
  if (place >= 0) return place
  throw new RangeError(`${what} is not among the nodes that are searched; pass one of them`)
}

async function firstMatches(
  candidates: SnapshotNode[],
  isMatch: (node: SnapshotNode) => Promise<boolean>,
  most: number,
): Promise<SnapshotNode[]> {
  const found: SnapshotNode[] = []
  for (let start = 0; start < candidates.length && found.length < most; start += batchSize) {
    found.push(...(await filterPipelined(candidates.slice(start, start + batchSize), isMatch)))
  }
  return found.slice(0, most)
}

/**
 * The nodes below `top` that meet a rule.
 * @internal
 */
export async function findMatches(
  top: Accessible,
  rule: MatchRule,
  options: MatchOptions,
): Promise<Accessible[]> {
  const isMatch = compile(rule)
  // prettier-ignore
  checkOptions('findAll', options, [
    'limit', 'after', 'before', 'reverse', 'depth', 'maxChildren', 'maxNodes', 'timeout', 'bulk',
  ])
  const { after, before, reverse, limit, ...limits } = options
  const most = limit === undefined ? Infinity : wholeNumber('limit', limit, 1)
  const tree = await top.snapshot(limits)
  checkWhole(tree.flatten())
  // A cut is no gap in the search if the caller's own limit caused it.
  const isLeftOut = (node: SnapshotNode): boolean =>
    hasUnread(node) &&
    !(node.cut?.reason === 'children' && limits.maxChildren !== undefined) &&
    !(node.cut?.reason === 'depth' && limits.depth !== undefined)
  const search = async (): Promise<{ found: SnapshotNode[]; unread: SnapshotNode[] }> => {
    const nodes = tree.flatten()
    let start = after === undefined ? 1 : placeOf('after', after, nodes) + 1
    let end = before === undefined ? nodes.length : placeOf('before', before, nodes)
    const candidates = nodes.slice(start, end).filter(({ cut }) => cut?.reason !== 'cycle')
    const found = await firstMatches(reverse ? candidates.reverse() : candidates, isMatch, most)
    const last = found[most - 1]
    if (last && reverse) start = nodes.indexOf(last) + 1
    else if (last) end = nodes.indexOf(last)
    const isInRange = (gap: number): boolean => gap >= start && gap <= end
    return { found, unread: nodes.filter((node) => isLeftOut(node) && isInRange(gapOf(node, nodes))) }
  }
  const ids = new Set(tree.flatten().map(({ accessible }) => accessible.id))
  if ([after, before].some((bound) => bound && !ids.has(bound.id)))
    await readRest(tree.flatten().filter(isLeftOut))
  let { found, unread } = await search()
  if (await readRest(unread)) ({ found, unread } = await search())
  const [long] = unread
  if (!long) return found.map(({ accessible }) => accessible)
  throw new RangeError(
    `The search read only ${long.children.length} of the ${long.cut?.childCount} children of the ${long.role} ${quoted(long.name)}; ` +
      'search a part that does not hold it, or say how far to read with maxChildren or depth',
  )
}
