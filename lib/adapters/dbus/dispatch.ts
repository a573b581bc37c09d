// Checks a call, finds its answer, and sees that the client gets a reply or an error.
import { reportThrown } from '../../common/faults'
import type { IncomingCall } from '../../common/transport'
import type { AccessibleNode } from '../../description/tree/node'
import { propertiesInterface } from '../../protocol/interfaces'
import { errorName, Refusal, refuse, ReplyFirst, type Subject } from './answers'
import { isWidget } from './host'
import { after, type Eventually, inTurn, settle } from './later'
import { type BusInterface, busInterfaces, introspect, type Property } from './members'
import type { Server } from './server'
import { passToToolkit } from './toolkit'

const propertyMethods = new Map([
  ['Get', 'ss'],
  ['GetAll', 's'],
  ['Set', 'ssv'],
])

function assertSignature({ member, signature }: IncomingCall, accepted: readonly string[]): void {
  if (!accepted.includes(signature))
    refuse('InvalidArgs', `${member} takes "${accepted[0]}", and was given "${signature}"`)
}

/** Finds an interface of a node. A node that has gone has them all, since the client may have learnt of any. */
function interfaceOf(node: AccessibleNode, name: string): BusInterface | undefined {
  const found = busInterfaces.get(name)
  return found && (node.defunct || found.isFor(node)) ? found : undefined
}

function callMethod(subject: Subject, call: IncomingCall, values: readonly unknown[]): Eventually<void> {
  const found = interfaceOf(subject.node, call.interface)
  if (!found && call.interface && isWidget(subject.node)) return passToToolkit(subject.node, call, values)
  const method =
    found?.methods.get(call.member) ??
    refuse('UnknownMethod', `There is no ${call.interface}.${call.member} here`)
  assertSignature(call, method.inputs)
  return after(method.answer(subject, ...(values as never[])), (answer) => {
    const output = answer instanceof ReplyFirst ? answer.output : answer
    call.reply(method.outputs, method.hasOneOutput ? [output] : method.outputs ? (output as unknown[]) : [])
    if (answer instanceof ReplyFirst) answer.work()
  })
}

const readProperty = (subject: Subject, { signature, get }: Property): Eventually<unknown> =>
  after(get(subject), (value) => [signature, value])

function useProperties(subject: Subject, call: IncomingCall, values: readonly unknown[]): Eventually<void> {
  const expected =
    propertyMethods.get(call.member) ?? refuse('UnknownMethod', `There is no ${call.member} here`)
  assertSignature(call, [expected])
  const [interfaceName, name, given] = values as [string, string, [signature: string, value: never]]
  const found = interfaceOf(subject.node, interfaceName)
  if (!found && isWidget(subject.node)) return passToToolkit(subject.node, call, values)
  if (!found) refuse('InvalidArgs', `There is no ${interfaceName} here`)
  if (call.member === 'GetAll') {
    const entries = [...found.properties].map(([key, each]) =>
      after(readProperty(subject, each), (value) => [key, value]),
    )
    return after(inTurn(entries), (all) => call.reply('a{sv}', [all]))
  }
  const property = found.properties.get(name) ?? refuse('UnknownProperty', `${interfaceName} has no ${name}`)
  if (call.member === 'Get')
    return after(readProperty(subject, property), (value) => call.reply('v', [value]))
  if (!property.set) refuse('PropertyReadOnly', `${name} cannot be set`)
  if (given[0] !== property.signature)
    refuse('InvalidArgs', `${name} is a "${property.signature}", and was given a "${given[0]}"`)
  property.set(subject, given[1])
  return call.reply('', [])
}

function answer(subject: Subject, call: IncomingCall): Eventually<void> {
  const values =
    call.values ?? refuse('InvalidArgs', 'The arguments are too many, or of a type that AT-SPI lacks')
  if (call.interface === propertiesInterface) return useProperties(subject, call, values)
  if (call.interface === 'org.freedesktop.DBus.Introspectable' && call.member === 'Introspect')
    return call.reply('s', [introspect(subject.node)])
  return callMethod(subject, call, values)
}

function fail(call: IncomingCall, thrown: unknown): void {
  if (thrown instanceof Refusal) return call.fail(thrown.errorName, thrown.message)
  if (thrown instanceof RangeError && 'code' in thrown && thrown.code === 'TOO_LARGE')
    return call.fail(errorName('LimitsExceeded'), thrown.message)
  call.fail(errorName('Failed'), 'The app could not answer')
  reportThrown(`Answering ${call.member}`, thrown)
}

const ignore = (): void => undefined

export function dispatch(server: Server, findNode: () => AccessibleNode, call: IncomingCall): void {
  try {
    const pending = answer({ node: findNode(), server }, call)
    if (pending) settle(pending, ignore, (thrown) => fail(call, thrown))
  } catch (thrown) {
    fail(call, thrown)
  }
}
