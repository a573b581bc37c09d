import { relationsOf } from '../description/all-relations'
import { currentStates, partStates } from '../description/client-states'
import { helpTextOf } from '../description/help-text'
import { attributesOf, busRoleOf, hintOf as describedHintOf } from '../description/identity'
import { childCount, indexInParent, partAt, realChildCount, toRealIndex } from '../description/indexes'
import type { AccessibleNode } from '../description/node'
import { atkNameFor } from '../description/screen-reader'
import { busInterface } from '../protocol/interface-names'
import { type Reference, rootPath } from '../protocol/reference'
import { relationNumberOf } from '../protocol/relations'
import { roleNameOf, roleNumberOf } from '../protocol/roles'
import { type StateName, statesIn, toBitSet } from '../protocol/states'
import type { Answers, Subject } from './answers'
import { refuse } from './errors'
import { hostOf, isWidget } from './host'
import { after, type Eventually, inTurn } from './later'
import { askToolkit, readFromToolkit } from './toolkit'

/** As in ATK's bridge. Beyond this the list is empty, and clients ask for one child at a time. */
const maxListedChildren = 65_536

type RelationEntry = [type: number, targets: Reference[]]

export function nameOf(node: AccessibleNode): Eventually<string> {
  return (
    node.name() ??
    after(readFromToolkit<string>(node, 'accessible', 'Name'), (name) =>
      name && !hostOf(node).isStandIn(name) ? name : '',
    )
  )
}

export function hintOf(node: AccessibleNode): Eventually<string> {
  return describedHintOf(node) ?? toolkitString(node, 'Description')
}

const toolkitString = (node: AccessibleNode, property: string): Eventually<string> =>
  after(readFromToolkit<string>(node, 'accessible', property), (text) => text ?? '')

export const localeOf = ({ node, server }: Subject): string => node.locale() ?? server.platform.locale()

/** Undefined where the role is the toolkit's. */
export function describedRoleNumber(node: AccessibleNode): number | undefined {
  const role = busRoleOf(node) ?? (isWidget(node) ? hostOf(node).defaultRole() : 'unknown')
  return role && roleNumberOf(atkNameFor(node, role))
}

const roleNumber = ({ node }: Subject): Eventually<number> =>
  describedRoleNumber(node) ??
  after(askToolkit<number>(node, 'accessible', 'GetRole'), (number) => number ?? roleNumberOf('unknown'))

function statesOf(node: AccessibleNode, toolkitBits: number[] | undefined): Iterable<StateName> {
  // libatspi frees its set of states if it hears of the node's end while it waits, and would write an answer there.
  if (node.defunct) refuse('UnknownObject', 'The node has gone')
  const native = new Set<StateName>(node.parent ? partStates : statesIn(toolkitBits ?? []))
  if (!node.parent)
    for (const [state, isSet] of hostOf(node).ownStates()) native[isSet ? 'add' : 'delete'](state)
  return currentStates<StateName>(node, native, (state) => state)
}

/** Clients keep a parent for good, but ask again after an error. */
const parentOf = ({ node, server }: Subject): Eventually<Reference> =>
  after(
    readFromToolkit<Reference>(node, 'accessible', 'Parent'),
    (parent) =>
      parent ??
      (isWidget(node) ? refuse('Failed', 'The toolkit gave no parent') : server.referenceTo(node.parent)),
  )

export function childAt({ node, server }: Subject, index: number): Eventually<Reference> {
  const real = toRealIndex(node, index)
  if (real < 0) return server.referenceTo(partAt(node, index))
  return after(
    askToolkit<Reference>(node, 'accessible', 'GetChildAtIndex', real),
    (child) => child ?? server.nothing,
  )
}

function childrenOf({ node, server }: Subject): Eventually<Reference[]> {
  const [count, first] = [childCount(node), realChildCount(node)]
  if (count > maxListedChildren) return []
  const real = first > 0 ? askToolkit<Reference[]>(node, 'accessible', 'GetChildren') : undefined
  return after(real, (widgets = []) => {
    const length = count - first
    return [
      ...widgets,
      ...Array.from({ length }, (_, index) => server.referenceTo(partAt(node, first + index))),
    ]
  })
}

/** One entry for each kind, with each target once. */
function relationEntries({ node, server }: Subject, toolkits: RelationEntry[] = []): RelationEntry[] {
  const described = relationsOf(node, (target) => hostOf(node).referenceToWidget(target)).map(
    ([name, targets]): RelationEntry => [
      relationNumberOf(name),
      targets.map((target) => (Array.isArray(target) ? target : server.referenceTo(target))),
    ],
  )
  const merged = new Map<number, Map<string, Reference>>()
  for (const [type, targets] of [...toolkits, ...described]) {
    for (const target of targets)
      merged.set(type, (merged.get(type) ?? new Map<string, Reference>()).set(target[1], target))
  }
  return [...merged].map(([type, targets]) => [type, [...targets.values()]])
}

/** A toolkit may give Action to every widget, with no action in it. */
function inheritedInterfaces(node: AccessibleNode): Eventually<string[]> {
  const answers = inTurn<unknown>([
    askToolkit(node, 'accessible', 'GetInterfaces'),
    readFromToolkit(node, 'action', 'NActions'),
  ])
  return after(answers, ([names = [], actionCount]) =>
    (names as string[]).filter((name) => name !== busInterface('action') || actionCount),
  )
}

/** `describedInterfaces` names those that a node's description gives it. */
export const accessible = (
  describedInterfaces: (node: AccessibleNode) => string[],
): Answers<'accessible'> => ({
  isFor: () => true,
  properties: {
    Name: ({ node }) => nameOf(node),
    Description: ({ node }) => hintOf(node),
    AccessibleId: ({ node }) => node.id() ?? toolkitString(node, 'AccessibleId'),
    HelpText: ({ node }) => helpTextOf(node) ?? toolkitString(node, 'HelpText'),
    Locale: localeOf,
    ChildCount: ({ node }) => childCount(node),
    Parent: parentOf,
  },
  methods: {
    GetApplication: ({ server }) => [server.transport.name, rootPath],
    GetAttributes: ({ node }) =>
      after(askToolkit<[string, string][]>(node, 'accessible', 'GetAttributes'), (toolkits = []) =>
        Object.entries({ ...Object.fromEntries(toolkits), ...attributesOf(node) }),
      ),
    GetChildAtIndex: childAt,
    GetChildren: childrenOf,
    GetIndexInParent: ({ node }) =>
      after(askToolkit(node, 'accessible', 'GetIndexInParent'), (index) => index ?? indexInParent(node)),
    GetInterfaces: ({ node }) =>
      after(inheritedInterfaces(node), (inherited) => [
        ...new Set([...describedInterfaces(node), ...inherited]),
      ]),
    GetRelationSet: (subject) =>
      after(askToolkit<RelationEntry[]>(subject.node, 'accessible', 'GetRelationSet'), (toolkits) =>
        relationEntries(subject, toolkits),
      ),
    GetRole: roleNumber,
    GetRoleName: (subject) => after(roleNumber(subject), roleNameOf),
    GetLocalizedRoleName: (subject) =>
      after(roleNumber(subject), (number) => subject.server.platform.translate(roleNameOf(number))),
    GetState: ({ node }) =>
      after(askToolkit<number[]>(node, 'accessible', 'GetState'), (bits) => toBitSet(statesOf(node, bits))),
  },
})
