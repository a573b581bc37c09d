import type { AccessibleNode } from '../description/node'
import { servedInterfaces, type ServedInterface, typesIn } from './interfaces'

const argumentsOf = (signature: string, direction: 'in' | 'out'): string[] =>
  typesIn(signature).map((type) => `<arg type="${type}" direction="${direction}"/>`)

function membersOf({ methods, properties }: ServedInterface): string[] {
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
  const interfaces = [...servedInterfaces].flatMap(([name, served]) =>
    served.isFor(node) ? [`<interface name="${name}">`, ...membersOf(served), '</interface>'] : [],
  )
  return ['<node>', ...interfaces, '</node>'].join('\n')
}
