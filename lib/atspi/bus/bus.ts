// The client's D-Bus connection: calls with time limits, replies turned into values or errors, and signals.
import type { Socket } from 'node:net'
import type { Message, Variant } from 'dbus-native'
import { isValidBusName } from 'dbus-native/lib/names'
import { printable, quoted } from '../../common/printable'
import type { Reference } from '../../protocol/reference'
import { AtspiError, type AtspiErrorCode, messageOf } from '../errors'
import { CallQueue, type PendingCall } from './call-queue'
import { messageType, openSocket, startConnection } from './connection'
import { checkArguments, type Replies } from './signatures'

/** A method call. `returns` is the signature that its answer must have. */
interface Request<R extends keyof Replies> {
  to: Reference
  interface: string
  member: string
  takes?: string
  args?: unknown[]
  returns: R
  timeout?: number
}

/** Calls a method of one interface of one object. `takes` and `returns` are the D-Bus signatures. */
export type Endpoint = <R extends keyof Replies>(
  member: string,
  returns: R,
  takes?: string,
  ...args: unknown[]
) => Promise<Replies[R]>

/** Listens for signals, and for the end of the connection. */
interface Watcher {
  onSignal?(message: Message): void
  onClose(error: AtspiError): void
}

/** Answers a call made to this process with a boolean, which is all that AT-SPI asks of a client. */
type Responder = (message: Message) => Promise<boolean>

const daemon: Reference = ['org.freedesktop.DBus', '/org/freedesktop/DBus']
const noReplyExpected = 1

const errorCodes: Record<string, AtspiErrorCode> = {
  ServiceUnknown: 'app-gone',
  NameHasNoOwner: 'app-gone',
  NoReply: 'app-gone',
  UnknownObject: 'defunct',
  UnknownMethod: 'unsupported',
  UnknownInterface: 'unsupported',
  UnknownProperty: 'unsupported',
  NotSupported: 'unsupported',
  PropertyReadOnly: 'unsupported',
}

/** A reply's values, with each property unwrapped from its variant. A variant's type matters only in an event. */
function answerIn({ signature, body = [] }: Message): unknown {
  if (signature === 'v') return (body[0] as Variant).value
  if (signature !== 'a{sv}') return body.length > 1 ? body : body[0]
  const properties = Object.entries(body[0] as Record<string, Variant>)
  return Object.fromEntries(properties.map(([name, { value }]) => [name, value]))
}

/** One D-Bus connection, on which every call is pipelined, type-checked and limited in time. */
export class Bus {
  /** What errors call each program, by its name on the bus. */
  readonly labels = new Map<string, string>()
  readonly responders = new Map<string, Responder>()
  /** Calls the bus itself. */
  readonly askDaemon = this.endpoint(daemon, daemon[0])
  private readonly write: (message: Message) => void
  private readonly queues = new Map<string, CallQueue>()
  private readonly settlers = new Map<number, (outcome: Message | Error) => void>()
  private readonly watchers = new Set<Watcher>()
  private lastSerial = 0
  private closedBy: AtspiError | undefined

  private constructor(
    private readonly socket: Socket,
    readonly timeout: number,
  ) {
    const lose = (cause?: unknown): void =>
      this.close(
        `The connection to the bus was lost${cause ? ` (${printable(messageOf(cause))})` : ''}; connect again`,
      )
    this.write = startConnection(socket, (message) => this.receive(message), lose)
    // The socket keeps the process alive only while there is a watcher. A pending call does so through its timer.
    socket.unref()
  }

  static async open(address: string, timeout: number): Promise<Bus> {
    const bus = new Bus(await openSocket(address), timeout)
    bus.labels.set(daemon[0], 'The bus')
    try {
      await bus.askDaemon('Hello', 's')
      return bus
    } catch (error) {
      bus.close()
      throw error
    }
  }

  call<R extends keyof Replies>(request: Request<R>): Promise<Replies[R]> {
    return new Promise((resolve, reject) => {
      const { to, member, takes = '', args = [], timeout = this.timeout } = request
      const [destination, path] = to
      if (this.closedBy) throw this.closedBy
      checkArguments(member, takes, args)
      const queue = this.queueFor(destination)
      const address = { destination, path, interface: request.interface }
      const serial = ++this.lastSerial
      const fail = (error: unknown): void => {
        this.settlers.delete(serial)
        reject(error)
      }
      const call: PendingCall = {
        serial,
        timeout,
        madeAt: performance.now(),
        send: () => {
          try {
            this.send({ ...address, serial, member, signature: takes, body: args })
          } catch (error) {
            const failure = new AtspiError('failed', printable(messageOf(error)))
            queueMicrotask(() => this.settlers.get(serial)?.(failure))
          }
        },
        expire: () => {
          const cause = `did not answer ${member} within ${timeout} ms`
          const fix = 'it is frozen or busy, so try again or allow a longer timeout'
          fail(new AtspiError('timeout', `${this.nameOf(destination)} ${cause}; ${fix}`))
        },
      }
      this.settlers.set(serial, (outcome) => {
        queue.remove(call)
        if (outcome instanceof Error) return fail(outcome)
        const error = this.faultIn(outcome, request)
        if (error) return fail(error)
        this.settlers.delete(serial)
        resolve(answerIn(outcome) as Replies[R])
      })
      queue.add(call)
    })
  }

  /** The function that calls the methods of an object's interface. */
  endpoint(to: Reference, name: string): Endpoint {
    return (member, returns, takes, ...args) =>
      this.call({ to, interface: name, member, takes, args, returns })
  }

  /** Adds a watcher, which keeps the process alive. Gives the function that removes it. */
  watch(watcher: Watcher): () => void {
    if (this.closedBy) throw this.closedBy
    this.watchers.add(watcher)
    this.socket.ref()
    return () => {
      this.watchers.delete(watcher)
      if (this.watchers.size === 0) this.socket.unref()
    }
  }

  nameOf(name: string): string {
    return this.labels.get(name) ?? `The app at ${printable(name)}`
  }

  close(reason = 'This client has been closed; connect again'): void {
    if (this.closedBy) return
    const error = (this.closedBy = new AtspiError('no-bus', reason))
    this.socket.destroy()
    for (const settle of [...this.settlers.values()]) settle(error)
    for (const watcher of [...this.watchers]) watcher.onClose(error)
  }

  private send(message: Message): void {
    if (!this.closedBy) this.write({ type: messageType.methodCall, ...message })
  }

  private queueFor(name: string): CallQueue {
    let queue = this.queues.get(name)
    if (queue) return queue
    // The bus drops a client that sends to a malformed name, and apps supply the names.
    if (!isValidBusName(name)) throw new AtspiError('defunct', `${quoted(name)} is not a name on the bus`)
    queue = new CallQueue(() => this.queues.delete(name))
    this.queues.set(name, queue)
    return queue
  }

  private faultIn(reply: Message, request: Request<keyof Replies>): AtspiError | undefined {
    const { to, member, returns } = request
    if (reply.type !== messageType.error) {
      if ((reply.signature ?? '') === returns) return undefined
      const cause = `answered ${member} with the type "${reply.signature ?? ''}", where AT-SPI has "${returns}"`
      return new AtspiError('failed', `${this.nameOf(to[0])} ${cause}`)
    }
    const detail = printable(String(reply.body?.[0] || reply.errorName))
    // GDBus, and so GTK 4, reports a missing object as a missing method.
    const isMissing = /^(No such interface|Object does not exist)/.test(detail)
    const code = isMissing
      ? 'defunct'
      : (errorCodes[reply.errorName?.replace('org.freedesktop.DBus.Error.', '') ?? ''] ?? 'failed')
    const causes: Partial<Record<AtspiErrorCode, string>> = {
      'app-gone': `quit before it answered ${member}`,
      defunct: `no longer has the node that was asked for ${member}; find it again`,
      unsupported: `does not support ${member} on this node`,
    }
    return new AtspiError(code, `${this.nameOf(to[0])} ${causes[code] ?? `refused ${member}: ${detail}`}`)
  }

  private receive(message: Message): void {
    if (message.type === messageType.signal) {
      for (const watcher of [...this.watchers]) watcher.onSignal?.(message)
    } else if (message.type === messageType.methodCall) void this.respond(message)
    else this.settlers.get(message.replySerial ?? 0)?.(message)
  }

  private async respond(call: Message): Promise<void> {
    const answer = await this.responders.get(call.path ?? '')?.(call)
    if ((call.flags ?? 0) & noReplyExpected) return
    const reply = { serial: ++this.lastSerial, replySerial: call.serial, destination: call.sender }
    if (call.member === 'Ping') this.send({ ...reply, type: messageType.methodReturn })
    else if (answer !== undefined)
      this.send({ ...reply, type: messageType.methodReturn, signature: 'b', body: [answer] })
    else
      this.send({ ...reply, type: messageType.error, errorName: 'org.freedesktop.DBus.Error.UnknownMethod' })
  }
}
