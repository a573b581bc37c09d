// The Accessible interface. For a widget, what the description leaves out comes from the toolkit.
import * as accessible from '../../description/queries/accessible'
import * as children from '../../description/queries/children'
import { currentStates, partStates } from '../../description/queries/states'
import type { AccessibleNode } from '../../description/tree/node'
import {
  relationNumberOf,
  roleNameOf,
  roleNumberOf,
  type StateName,
  statesIn,
  toBitSet,
} from '../../protocol/enums'
import { busInterface } from '../../protocol/interfaces'
import { type Reference, rootPath } from '../../protocol/reference'
import { type Answers, asking, refuse, type Subject } from './answers'
import { noteStatesRead } from './counted-items'
import { hostOf, isWidget } from './host'
import { after, type Eventually, inTurn } from './later'
import { askToolkit, readFromToolkit } from './toolkit'

/**
 * The most children in one list, as in ATK's bridge. Beyond it the list is empty, and clients ask for one at a time.
 */
const maxListedChildren = 65_536

type RelationEntry = [type: number, targets: Reference[]]

export function nameOrToolkits(node: AccessibleNode): Eventually<string> {
  return (
    node.name() ??
    after(readFromToolkit<string>(node, 'accessible', 'Name'), (name) =>
      name && !hostOf(node).isMadeUpName(name) ? name : '',
    )
  )
}

export const descriptionOrToolkits = (node: AccessibleNode): Eventually<string> =>
  accessible.descriptionOf(node) ?? toolkitString(node, 'Description')

const toolkitString = (node: AccessibleNode, property: string): Eventually<string> =>
  after(readFromToolkit<string>(node, 'accessible', property), (text) => text ?? '')

export const localeOf = ({ node, server }: Subject): string => node.locale() ?? server.platform.locale()

/** AT-SPI's number for a node's role, or undefined where the role is the toolkit's. */
export function describedRoleNumber(node: AccessibleNode): number | undefined {
  const name = accessible.atkRoleNameOf(node, () => (isWidget(node) ? hostOf(node).defaultRole() : 'unknown'))
  return name === undefined ? undefined : roleNumberOf(name)
}

const roleNumber = ({ node }: Subject): Eventually<number> =>
  describedRoleNumber(node) ??
  after(askToolkit<number>(node, 'accessible', 'GetRole'), (number) => number ?? roleNumberOf('unknown'))

function statesOf(node: AccessibleNode, toolkitBits: number[] | undefined): Iterable<StateName> {
  // libatspi frees its set of states if it hears of the node's end while it waits, and would write an answer there.
  if (node.defunct) refuse('UnknownObject', 'The node has gone')
  noteStatesRead(node)
  const native = new Set<StateName>(node.parent ? partStates : statesIn(toolkitBits ?? []))
  if (!node.parent)
    for (const [state, isSet] of hostOf(node).ownStates()) native[isSet ? 'add' : 'delete'](state)
  return currentStates<StateName>(node, native, (state) => state)
}

/**
 * A node's parent. If the toolkit gives none this fails, since clients keep a parent for good but ask again after an
 * error.
 */
const parentOf = ({ node, server }: Subject): Eventually<Reference> =>
  after(
    readFromToolkit<Reference>(node, 'accessible', 'Parent'),
    (parent) =>
      parent ??
      (isWidget(node) ? refuse('Failed', 'The toolkit gave no parent') : server.referenceTo(node.parent)),
  )

export function childAt({ node, server }: Subject, index: number): Eventually<Reference> {
  const real = children.toRealIndex(node, index)
  if (real < 0) return server.referenceTo(children.partAt(node, index))
  return after(
    askToolkit<Reference>(node, 'accessible', 'GetChildAtIndex', real),
    (child) => child ?? server.nothing,
  )
}

function childrenOf({ node, server }: Subject): Eventually<Reference[]> {
  const [count, first] = [children.childCount(node), children.realChildCount(node)]
  if (count > maxListedChildren) return []
  const real = first > 0 ? askToolkit<Reference[]>(node, 'accessible', 'GetChildren') : undefined
  return after(real, (widgets = []) => {
    const length = count - first
    return [
      ...widgets,
      ...Array.from({ length }, (_, index) => server.referenceTo(children.partAt(node, first + index))),
    ]
  })
}

/** The toolkit's relations and the description's, with one entry for each kind and each target once. */
function relationEntries({ node, server }: Subject, toolkits: RelationEntry[] = []): RelationEntry[] {
  const described = accessible
    .relationsOf(node, (target) => hostOf(node).referenceToWidget(target))
    .map(([name, targets]): RelationEntry => [
      relationNumberOf(name),
      targets.map((target) => (Array.isArray(target) ? target : server.referenceTo(target))),
    ])
  const merged = new Map<number, Map<string, Reference>>()
  for (const [type, targets] of [...toolkits, ...described]) {
    for (const target of targets)
      merged.set(type, (merged.get(type) ?? new Map<string, Reference>()).set(target[1], target))
  }
  return [...merged].map(([type, targets]) => [type, [...targets.values()]])
}

/** The interfaces that a widget has from its toolkit, without an Action that has no actions. */
function inheritedInterfaces(node: AccessibleNode): Eventually<string[]> {
  const answers = inTurn<unknown>([
    askToolkit(node, 'accessible', 'GetInterfaces'),
    readFromToolkit(node, 'action', 'NActions'),
  ])
  return after(answers, ([names = [], actionCount]) =>
    (names as string[]).filter((name) => name !== busInterface('action') || actionCount),
  )
}

/** The answers of Accessible. `describedInterfaces` lists the interfaces that a node's description gives it. */
export const accessibleAnswers = (
  describedInterfaces: (node: AccessibleNode) => string[],
): Answers<'accessible'> => ({
  properties: {
    Name: asking(nameOrToolkits),
    Description: asking(descriptionOrToolkits),
    AccessibleId: ({ node }) => node.id() ?? toolkitString(node, 'AccessibleId'),
    HelpText: ({ node }) => accessible.helpTextOf(node) ?? toolkitString(node, 'HelpText'),
    Locale: localeOf,
    ChildCount: asking(children.childCount),
    Parent: parentOf,
  },
  methods: {
    GetApplication: ({ server }) => [server.transport.name, rootPath],
    GetAttributes: ({ node }) =>
      after(askToolkit<[string, string][]>(node, 'accessible', 'GetAttributes'), (toolkits = []) =>
        Object.entries({ ...Object.fromEntries(toolkits), ...accessible.attributesOf(node) }),
      ),
    GetChildAtIndex: childAt,
    GetChildren: childrenOf,
    GetIndexInParent: ({ node }) =>
      after(
        askToolkit(node, 'accessible', 'GetIndexInParent'),
        (index) => index ?? children.indexInParent(node),
      ),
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
