import { show } from '../common/printable'
import {
  busInterface,
  decodeInterfaces,
  type InterfaceName,
  propertiesInterface,
} from '../protocol/interfaces'
import { isNull, type Reference } from '../protocol/reference'
import { Accessible } from './accessible'
import type { Bus } from './bus/bus'
import { propertyTests, type Replies } from './bus/signatures'
import { AtspiError } from './errors'

/** One interface of one object in an app. */
export class Remote {
  constructor(
    readonly bus: Bus,
    readonly reference: Reference,
    private readonly name: InterfaceName | 'accessible' = 'accessible',
    private readonly known: { interfaces?: readonly InterfaceName[] } = {},
  ) {}

  /** Another interface of the same object. */
  as(name: InterfaceName): Remote {
    return new Remote(this.bus, this.reference, name, this.known)
  }

  /** Another object, which is known to have the interface `name` if one is given. */
  at(reference: Reference, name?: InterfaceName): Remote {
    return new Remote(this.bus, reference, name, name && { interfaces: [name] })
  }

  /** The node that a reference points to. */
  node(reference: Reference): Accessible | null {
    return isNull(reference) ? null : new Accessible(this.at(reference))
  }

  nodes(references: readonly Reference[]): Accessible[] {
    return references.flatMap((reference) => this.node(reference) ?? [])
  }

  async interfaces(): Promise<InterfaceName[]> {
    const request = { to: this.reference, interface: busInterface('accessible'), member: 'GetInterfaces' }
    const interfaces = decodeInterfaces(await this.bus.call({ ...request, returns: 'as' }))
    this.known.interfaces = interfaces
    return [...interfaces]
  }

  /** Calls a method whose arguments have the signature `takes`, and whose answer has `returns`. */
  call<R extends keyof Replies>(
    member: string,
    returns: R,
    takes = '',
    ...args: unknown[]
  ): Promise<Replies[R]> {
    return this.send(busInterface(this.name), member, returns, takes, args)
  }

  /** Calls a method that answers with a node. */
  async callForNode(member: string, takes = '', ...args: unknown[]): Promise<Accessible | null> {
    return this.node(await this.call(member, '(so)', takes, ...args))
  }

  async get<T extends keyof typeof propertyTests>(property: string, type: T): Promise<Replies[T]> {
    const value = await this.send(propertiesInterface, 'Get', 'v', 'ss', [busInterface(this.name), property])
    if (propertyTests[type](value)) return value as Replies[T]
    const cause = `gave ${show(value)} as ${property}, where AT-SPI has the type "${type}"`
    throw new AtspiError('failed', `${this.bus.nameOf(this.reference[0])} ${cause}`)
  }

  getAll(): Promise<Record<string, unknown>> {
    return this.send(propertiesInterface, 'GetAll', 'a{sv}', 's', [busInterface(this.name)])
  }

  setNumber(property: string, value: number): Promise<void> {
    return this.send(propertiesInterface, 'Set', '', 'ssv', [busInterface(this.name), property, ['d', value]])
  }

  /** Throws unless the node has this interface. ATK's bridge logs a critical in the app if it is called on another. */
  async checkInterface(): Promise<void> {
    if (this.isKnownToHaveInterface()) return
    const interfaces = await this.interfaces()
    if (this.isKnownToHaveInterface()) return
    const has = interfaces.join(', ') || 'none'
    const message = `This node has no ${this.name} interface (it has: ${has}); check interfaces() first`
    throw new AtspiError('unsupported', message)
  }

  private isKnownToHaveInterface(): boolean {
    const { name } = this
    // Apps do not list their application interface reliably.
    return name === 'accessible' || name === 'application' || Boolean(this.known.interfaces?.includes(name))
  }

  private send<R extends keyof Replies>(
    onInterface: string,
    member: string,
    returns: R,
    takes: string,
    args: unknown[],
  ): Promise<Replies[R]> {
    const send = (): Promise<Replies[R]> =>
      this.bus.call({ to: this.reference, interface: onInterface, member, takes, args, returns })
    return this.isKnownToHaveInterface() ? send() : this.checkInterface().then(send)
  }
}
