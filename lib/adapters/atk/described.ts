// What every described accessible has in common, and how its interfaces are layered on.
import Atk = require('#atk')
import { keepIdAndHelpFresh } from '../../atk/bridge/id-and-help'
import type { ComponentSlots } from '../../atk/slots/component'
import type { InterfaceName, InterfaceSlots } from '../../atk/slots/families'
import type { ObjectSlots } from '../../atk/slots/object'
import { unguarded } from '../../atk/slots/slot'
import { implementing } from '../../atk/subclass/implementing'
import { helpTextOf } from '../../description/queries/accessible'
import type { ClientState } from '../../description/queries/states'
import type { AccessibleNode } from '../../description/tree/node'
import type { AtkHost } from './host'

/** An accessible that answers from a node. */
export interface Described extends Atk.Object, ObjectSlots, ComponentSlots {
  /** The object's node, or `goneNode` once it has left the tree. */
  readonly node: AccessibleNode
  /** Lets go of the node. */
  release(): void
  /** How many children the toolkit gives it. Parts come after them. */
  nativeChildCount(): number
  /** The object's states before the description's are laid over them. */
  nativeStates(): Atk.StateType[]
}

export type DescribedClass = new () => Described

/** Derives a class that answers for one more of a description's keys. */
export type Mixin = (Base: DescribedClass) => DescribedClass

/** A slot's method, with the object's node before its arguments. Where the slot takes null, undefined will do. */
type Answer<Method> = Method extends (...args: infer Args) => infer Result
  ? (
      this: Described,
      node: AccessibleNode,
      ...args: Args
    ) => Result | (null extends Result ? undefined : never)
  : never

type Answers<Slots> = { [Name in keyof Slots]?: Answer<Slots[Name]> }

/** The mixin that adds an interface and fills its slots. `unchecked` slots get a client's indexes as they come. */
export function answering<Name extends InterfaceName>(
  name: Name,
  answers: Answers<InterfaceSlots[Name]> & Record<symbol, unknown>,
  unchecked: (keyof InterfaceSlots[Name])[] = [],
): Mixin {
  return (Base) => {
    const Derived = class extends (implementing(Base, name) as DescribedClass) {
      static readonly [unguarded] = unchecked
    }
    for (const slot of Reflect.ownKeys(answers)) {
      const answer = Reflect.get(answers, slot) as Answer<(...args: unknown[]) => unknown>
      const value = function (this: Described, ...args: unknown[]): unknown {
        return answer.call(this, this.node, ...args) ?? null
      }
      Object.defineProperty(Derived.prototype, slot, { value, writable: true, configurable: true })
    }
    return Object.defineProperty(Derived, 'name', { value: `Described${name}` })
  }
}

export function hostOf(node: AccessibleNode): AtkHost {
  return node.tree.host as AtkHost
}

export function atkObjectOf(node: AccessibleNode): Described
export function atkObjectOf(node: AccessibleNode | undefined): Described | null
export function atkObjectOf(node: AccessibleNode | undefined): Described | null {
  return node ? hostOf(node).atkObjectOf(node) : null
}

const overrides = new WeakMap<Described, Map<string, unknown>>()

/** Keeps what one of ATK's setters was given. It then wins over the description. */
export function setOverride(object: Described, key: string, value: unknown): void {
  overrides.set(object, (overrides.get(object) ?? new Map<string, unknown>()).set(key, value))
}

export function overrideOf<Value>(object: Described, key: string): Value | undefined {
  return (overrides.get(object)?.get(key) ?? undefined) as Value | undefined
}

const stateNumbers = new Map<ClientState, Atk.StateType>()

export function toAtkState(state: ClientState): Atk.StateType {
  let number = stateNumbers.get(state)
  if (number === undefined) {
    number = Reflect.get(Atk.StateType, state.toUpperCase().replaceAll('-', '_')) as Atk.StateType
    stateNumbers.set(state, number)
  }
  return number
}

/** Whether ATK holds copies that go stale when the node is read afresh with no events. */
export const hasIdOrHelp = ({ description }: AccessibleNode): boolean =>
  description.id !== undefined || description.helpText !== undefined || description.chart !== undefined

/** Gives ATK the id and help text, for which it has no slots. With `clears`, what the node no longer has is emptied. */
export function copyIdAndHelp(object: Described, node: AccessibleNode, clears = false): void {
  if (node.isTransient) keepIdAndHelpFresh(object)
  const [id, helpText] = [node.id(), helpTextOf(node)]
  if (id !== undefined || clears) object.setAccessibleId(id ?? '')
  if (helpText !== undefined || (clears && object.getHelpText())) object.setHelpText(helpText ?? '')
}
