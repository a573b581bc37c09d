// The function pointers that ATK's two deprecated handler slots take.
import { callable } from '../../common/rules'
import type { Address } from '../../gobject/addon'
import { type Callable, caller, closure } from '../../gobject/functions'
import type { AccessibleLike } from '../accessible'
import { type PropertyChange, propertyChange } from './property-change'
import { lend, type Struct, vet } from './struct'

/** An AtkFocusHandler. */
export type FocusHandler = (accessible: AccessibleLike, focused: boolean) => void
/** An AtkPropertyChangeHandler. */
export type PropertyChangeHandler = (accessible: AccessibleLike, change: PropertyChange) => void

const addresses = new WeakMap<Callable, Address>()

function functionPointer<Handler extends Callable>(
  signature: string,
  toC: (handler: Handler) => Callable,
  fromC: (call: (...args: unknown[]) => unknown) => Handler,
): Struct<Handler> {
  return {
    create(handler) {
      vet(handler, callable, 'a function')
      const address = addresses.get(handler) ?? closure(signature, 'A handler', toC(handler))
      addresses.set(handler, address)
      return address
    },
    read(address) {
      const handler = fromC((...args) => caller(signature)(address, ...args))
      addresses.set(handler, address)
      return handler
    },
    // The callee keeps the pointer.
    free: () => undefined,
  }
}

export const focusHandler = functionPointer<FocusHandler>(
  'void (AtkObject, bool)',
  (handler) => handler,
  (call) => call,
)

export const propertyChangeHandler = functionPointer<PropertyChangeHandler>(
  'void (AtkObject, pointer)',
  (handler) => (accessible: AccessibleLike, values: Address) =>
    handler(accessible, propertyChange.read(values)),
  (call) => (accessible, change) => lend(propertyChange, change, (values) => call(accessible, values)),
)
