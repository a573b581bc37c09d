// Makes an object that C asks for with g_object_new an instance of the author's class, fields and all.
import { reportThrown } from '../../common/faults'
import type { Address, GType } from '../../gobject/addon'
import { caller, closure, lazy } from '../../gobject/functions'
import { ref } from '../../gobject/lifetime'
import { write } from '../../gobject/memory'
import type { GObjectClass } from '../../gobject/namespaces'
import { classOf, constructorSlot, nativeConstructorOf } from '../../gobject/types'

const signature = 'pointer (size, uint, pointer)'

const classes = new Map<GType, { type: GObjectClass; inherited: Address }>()
let startedHere = false

/** Call with true just before a class's `super()`, and with false once that has ended. */
export function setStartedHere(started: boolean): void {
  startedHere = started
}

function construct(gtype: GType, count: number, properties: Address): unknown {
  const { type, inherited = 0 } = classes.get(gtype) ?? {}
  if (type && !startedHere) {
    try {
      return ref(new (type as new () => object)())
    } catch (thrown) {
      // C cannot take no for an answer, so it gets an object whose slots are all inherited.
      reportThrown(`The constructor of ${type.name}`, thrown)
    }
  }
  startedHere = false
  return caller(signature)(inherited, gtype, count, properties)
}

const hook = lazy(() => closure(signature, 'A constructor', construct))

export function hookConstructor(type: GObjectClass, gtype: GType): void {
  classes.set(gtype, { type, inherited: nativeConstructorOf(type) })
  write(constructorSlot(classOf(gtype)), 'pointer', hook())
}
