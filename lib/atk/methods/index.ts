// Patches ATK's methods to do what typings/ declares, where a typelib is wrong or node-gtk cannot carry a type.
import Atk = require('#atk')
import { addon } from '../../gobject/addon'
import { withValue, wrapBoxed } from '../../gobject/boxed'
import { cFunction, lazy, typeNamed } from '../../gobject/functions'
import { replaceMethods, whenMade } from '../../gobject/members'
import { typeFromFunction } from '../../gobject/types'
import { connectIfKnown, emitIfKnown, isBeyondNodeGtk } from '../signals'
import { checkBounds, patchCalls } from './calls'
import { supplyNewer } from './newer'
import { joinOverloads } from './overloads'
import { patchStructs } from './structs'

/** Patches `connect` and `emit`, which abort the process or lose an argument where ATK passes a pointer. */
function patchSignalMethods(): void {
  replaceMethods(Atk, 'Object', {
    connect: (own) =>
      function (this: object, signal: string, handler: unknown, after = false) {
        if (!isBeyondNodeGtk(signal)) return own.call(this, signal, handler, after)
        return connectIfKnown(this, signal, handler, after)
      },
    emit: (own) =>
      function (this: object, signal: string, ...args: unknown[]) {
        return isBeyondNodeGtk(signal)
          ? void emitIfKnown(this, signal, args)
          : own.call(this, signal, ...args)
      },
  })
}

const newArray = cFunction('GObject', 'g_value_array_new', 'pointer (uint)')
const append = cFunction('GObject', 'g_value_array_append', 'void (pointer, pointer)')
const freeArray = cFunction('GObject', 'g_value_array_free', 'void (pointer)')

/** Gives a relation's targets. ATK's own getter leaks two references to each. */
function targetsOf(this: Atk.Relation): object {
  const array = newArray(0)
  for (const target of this.getTarget()) {
    withValue((value) => {
      addon.setValue(value, typeNamed('AtkObject'), target)
      append(array, value)
    })
  }
  const copy = wrapBoxed(typeFromFunction('GObject', 'g_value_array_get_type'), array)
  freeArray(array)
  return copy
}

/** Keeps each plug's child alive, since the plug takes no reference to it. */
const plugChildren = new WeakMap<object, unknown>()

/** Patches the members for which ATK holds too few references, or too many. */
function patchReferences(): void {
  whenMade<typeof Atk.Relation>(Atk, 'Relation', ({ prototype }) =>
    Object.defineProperty(prototype, 'target', { get: targetsOf }),
  )
  replaceMethods(Atk, 'Plug', {
    setChild: (own) =>
      function (this: object, child: unknown) {
        own.call(this, child)
        plugChildren.set(this, child)
      },
  })
}

/** Applies every patch, once. */
export const patchMethods = lazy(() => {
  patchCalls()
  checkBounds()
  patchStructs()
  patchReferences()
  supplyNewer()
  joinOverloads()
  patchSignalMethods()
  return true
})
