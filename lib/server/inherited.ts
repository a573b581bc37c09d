// Calls to an interface that a described widget has from its stock class, such as a text view's Text.
import type { IncomingCall } from '../common/transport'
import { measuredFrom } from '../description/geometry'
import type { AccessibleNode } from '../description/node'
import { boundaries, granularities } from '../description/text/units'
import { scrollPlaces } from '../description/types/common'
import { busInterface } from '../protocol/interface-names'
import { Refusal, refuse } from './errors'
import { after, type Eventually } from './later'
import { sendToToolkit } from './toolkit'

/** How many values a Text method's enum has. */
function enumSize(member: string): number {
  if (member === 'GetStringAtOffset') return granularities.length
  if (member.startsWith('GetText')) return boundaries.length
  return member === 'ScrollSubstringTo' ? scrollPlaces.length : Object.keys(measuredFrom).length
}

/** A toolkit may abort on an enum that it does not know, and complain of a range that runs backwards. */
function checkTextCall({ member, signature }: IncomingCall, values: readonly number[]): void {
  if ((values[signature.indexOf('u')] ?? 0) >= enumSize(member))
    refuse('InvalidArgs', `${member} was given an unknown enum value`)
  const [start = 0, end = 0] = values
  if (['GetText', 'GetRangeExtents'].includes(member) && (start < 0 || (end !== -1 && end < start)))
    refuse('InvalidArgs', `${member} was given a range that is not in the text`)
}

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
