// What the toolkit would have answered for a described widget, asked through the bus.
import type { IncomingCall, Message, Reply } from '../../common/transport'
import { boundaries, granularities } from '../../description/queries/text'
import { rangeWithin } from '../../description/queries/text-ranges'
import { scrollPlaces } from '../../description/schema/fields'
import { measuredFrom } from '../../description/tree/host'
import type { AccessibleNode } from '../../description/tree/node'
import {
  busInterface,
  methodSignatures,
  type NodeInterface,
  propertiesInterface,
} from '../../protocol/interfaces'
import { Refusal, refuse } from './answers'
import { hostOf, isWidget } from './host'
import { after, type Eventually, Later } from './later'

function sendToToolkit(widget: AccessibleNode, message: Omit<Message, 'path'>): Later<Reply> {
  const { server, path } = hostOf(widget)
  return new Later((done) => server.transport.call(server.transport.name, { ...message, path }, done))
}

/**
 * Calls one of the toolkit's methods, and gives its one output. Undefined for a part, or if the toolkit has no answer.
 */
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

/** Reads one of the toolkit's properties. Undefined for a part, or if the toolkit has no answer. */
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

/** How many values a Text method's enum has. */
function enumSize(member: string): number {
  if (member === 'GetStringAtOffset') return granularities.length
  if (member.startsWith('GetText')) return boundaries.length
  return member === 'ScrollSubstringTo' ? scrollPlaces.length : Object.keys(measuredFrom).length
}

/** Refuses an unknown enum value, on which a toolkit may abort, and a backwards range, of which it complains. */
function checkTextCall({ member, signature }: IncomingCall, values: readonly number[]): void {
  if ((values[signature.indexOf('u')] ?? 0) >= enumSize(member))
    refuse('InvalidArgs', `${member} was given an unknown enum value`)
  const [start = 0, end = 0] = values
  if (['GetText', 'GetRangeExtents'].includes(member) && !rangeWithin(Infinity, start, end))
    refuse('InvalidArgs', `${member} was given a range that is not in the text`)
}

/** Passes on a call to an interface that a described widget has from its stock class, such as a text view's Text. */
export function passToToolkit(
  widget: AccessibleNode,
  call: IncomingCall,
  values: readonly unknown[],
): Eventually<void> {
  if (call.interface === busInterface('text')) checkTextCall(call, values as number[])
  const { interface: name, member, signature } = call
  return after(sendToToolkit(widget, { interface: name, member, signature, values }), (reply) => {
    if (reply.errorName)
      throw new Refusal(reply.errorName, String(reply.values[0] ?? 'The toolkit gave no answer'))
    call.reply(reply.signature, reply.values)
  })
}
