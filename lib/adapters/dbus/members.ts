// Every interface that the server has, with the signature of each member, and D-Bus's introspection of them.
import { hasInterface } from '../../description/queries/accessible'
import type { AccessibleNode } from '../../description/tree/node'
import {
  busInterface,
  methodSignatures,
  type NodeInterface,
  propertySignatures,
} from '../../protocol/interfaces'
import { accessibleAnswers } from './accessible'
import type { Answer, Answers } from './answers'
import {
  actionAnswers,
  componentAnswers,
  documentAnswers,
  imageAnswers,
  selectionAnswers,
  valueAnswers,
} from './interfaces'
import { tableAnswers, tableCellAnswers } from './table'
import { editableTextAnswers, hyperlinkAnswers, hypertextAnswers, textAnswers } from './text'

export interface Method {
  /** The signatures that it accepts. */
  inputs: string[]
  outputs: string
  /** Whether its answer is one value, and not an array of them. */
  hasOneOutput: boolean
  answer: Answer
}

export interface Property {
  signature: string
  get: Answer
  set: Answer | undefined
}

export interface BusInterface {
  isFor(node: AccessibleNode): unknown
  methods: Map<string, Method>
  properties: Map<string, Property>
}

/** The complete types in a signature. */
function typesIn(signature: string): string[] {
  const types = ['']
  let depth = 0
  for (const code of signature) {
    types[types.length - 1] += code
    depth += Number('({'.includes(code)) - Number(')}'.includes(code))
    if (depth === 0 && code !== 'a') types.push('')
  }
  return types.slice(0, -1)
}

function toInterface<Name extends NodeInterface>(key: Name, answers: Answers<Name>): [string, BusInterface] {
  const name: NodeInterface = key
  const { methods, properties, setters } = answers as unknown as Record<
    string,
    Record<string, Answer> | undefined
  >
  const toMethod = ([member, signatures]: [string, string]): [string, Method] => {
    const [inputs = '', outputs = ''] = signatures.split('>')
    const answer = methods?.[member] as Answer
    return [
      member,
      { inputs: inputs.split('|'), outputs, hasOneOutput: typesIn(outputs).length === 1, answer },
    ]
  }
  const toProperty = ([member, signature]: [string, string]): [string, Property] => [
    member,
    { signature, get: properties?.[member] as Answer, set: setters?.[member] },
  ]
  return [
    busInterface(name),
    {
      isFor: (node) => name === 'accessible' || name === 'component' || hasInterface(node, name),
      methods: new Map(Object.entries<string>(methodSignatures[name]).map(toMethod)),
      properties: new Map(Object.entries<string>(propertySignatures[name]).map(toProperty)),
    },
  ]
}

function interfacesOf(node: AccessibleNode): string[] {
  return [...busInterfaces].filter(([, { isFor }]) => isFor(node)).map(([name]) => name)
}

export const busInterfaces: ReadonlyMap<string, BusInterface> = new Map([
  toInterface('accessible', accessibleAnswers(interfacesOf)),
  toInterface('action', actionAnswers),
  toInterface('component', componentAnswers),
  toInterface('document', documentAnswers),
  toInterface('editableText', editableTextAnswers),
  toInterface('hyperlink', hyperlinkAnswers),
  toInterface('hypertext', hypertextAnswers),
  toInterface('image', imageAnswers),
  toInterface('selection', selectionAnswers),
  toInterface('table', tableAnswers),
  toInterface('tableCell', tableCellAnswers),
  toInterface('text', textAnswers),
  toInterface('value', valueAnswers),
])

const argumentsOf = (signature: string, direction: 'in' | 'out'): string[] =>
  typesIn(signature).map((type) => `<arg type="${type}" direction="${direction}"/>`)

function membersOf({ methods, properties }: BusInterface): string[] {
  return [
    ...[...methods].flatMap(([name, { inputs, outputs }]) => [
      `<method name="${name}">`,
      ...argumentsOf(inputs[0] ?? '', 'in'),
      ...argumentsOf(outputs, 'out'),
      '</method>',
    ]),
    ...[...properties].map(
      ([name, { signature, set }]) =>
        `<property name="${name}" type="${signature}" access="${set ? 'readwrite' : 'read'}"/>`,
    ),
  ]
}

/** D-Bus's XML for the interfaces that a node's description gives it. */
export function introspect(node: AccessibleNode): string {
  const interfaces = [...busInterfaces].flatMap(([name, each]) =>
    each.isFor(node) ? [`<interface name="${name}">`, ...membersOf(each), '</interface>'] : [],
  )
  return ['<node>', ...interfaces, '</node>'].join('\n')
}
