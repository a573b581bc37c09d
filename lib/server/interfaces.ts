// Every interface that the server has, by its name on the bus.
import type { AccessibleNode } from '../description/node'
import { busInterface } from '../protocol/interface-names'
import { methodSignatures, type NodeInterface, propertySignatures } from '../protocol/signatures'
import { accessible } from './accessible'
import { action } from './action'
import type { Answer, Answers } from './answers'
import { component } from './component'
import { document } from './document'
import { editableText } from './editable-text'
import { hyperlink } from './hyperlink'
import { hypertext } from './hypertext'
import { image } from './image'
import { selection } from './selection'
import { table } from './table'
import { tableCell } from './table-cell'
import { text } from './text'
import { value } from './value'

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

export interface ServedInterface {
  isFor(node: AccessibleNode): unknown
  methods: Map<string, Method>
  properties: Map<string, Property>
}

/** The complete types in a signature. */
export function typesIn(signature: string): string[] {
  const types = ['']
  let depth = 0
  for (const code of signature) {
    types[types.length - 1] += code
    depth += Number('({'.includes(code)) - Number(')}'.includes(code))
    if (depth === 0 && code !== 'a') types.push('')
  }
  return types.slice(0, -1)
}

function served<Name extends NodeInterface>(name: Name, answers: Answers<Name>): [string, ServedInterface] {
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
      isFor: answers.isFor,
      methods: new Map(Object.entries<string>(methodSignatures[name]).map(toMethod)),
      properties: new Map(Object.entries<string>(propertySignatures[name]).map(toProperty)),
    },
  ]
}

function interfacesOf(node: AccessibleNode): string[] {
  return [...servedInterfaces].filter(([, { isFor }]) => isFor(node)).map(([name]) => name)
}

export const servedInterfaces: ReadonlyMap<string, ServedInterface> = new Map([
  served('accessible', accessible(interfacesOf)),
  served('action', action),
  served('component', component),
  served('document', document),
  served('editableText', editableText),
  served('hyperlink', hyperlink),
  served('hypertext', hypertext),
  served('image', image),
  served('selection', selection),
  served('table', table),
  served('tableCell', tableCell),
  served('text', text),
  served('value', value),
])
