// What the toolkit would have answered for a described widget, asked through the bus.
import type { Message, Reply } from '../common/transport'
import type { AccessibleNode } from '../description/node'
import { busInterface } from '../protocol/interface-names'
import { methodSignatures, type NodeInterface, propertiesInterface } from '../protocol/signatures'
import { hostOf, isWidget } from './host'
import { after, type Eventually, Later } from './later'

export function sendToToolkit(widget: AccessibleNode, message: Omit<Message, 'path'>): Later<Reply> {
  const { server, path } = hostOf(widget)
  return new Later((done) => server.transport.call(server.transport.name, { ...message, path }, done))
}

/** A method's one output. Undefined for a part, or if the toolkit has no answer. */
export function askToolkit<Output>(
  node: AccessibleNode,
  name: NodeInterface,
  member: string,
  ...values: unknown[]
): Eventually<Output | undefined> {
  if (!isWidget(node)) return undefined
  const [signature = '', outputs] =
    (methodSignatures[name] as Record<string, string>)[member]?.split('>') ?? []
  return after(sendToToolkit(node, { interface: busInterface(name), member, signature, values }), (reply) =>
    !reply.errorName && reply.signature === outputs ? (reply.values[0] as Output) : undefined,
  )
}

/** The same for a property. */
export function readFromToolkit<Value>(
  node: AccessibleNode,
  name: NodeInterface,
  property: string,
): Eventually<Value | undefined> {
  if (!isWidget(node)) return undefined
  const message = { interface: propertiesInterface, member: 'Get', signature: 'ss' }
  return after(sendToToolkit(node, { ...message, values: [busInterface(name), property] }), (reply) =>
    reply.errorName ? undefined : (reply.values[0] as [string, Value])[1],
  )
}
