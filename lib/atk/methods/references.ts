// Where ATK holds too few references, or too many.
import Atk = require('#atk')
import { addon, type Address } from '../../gobject/addon'
import { withValue, wrapBoxed } from '../../gobject/boxed'
import { cFunction } from '../../gobject/functions'
import { replaceMethods, whenMade } from '../../gobject/members'
import { typeNamed } from '../../gobject/signature'
import { typeFromFunction } from '../../gobject/types'

const newArray = cFunction<(size: number) => Address>('GObject', 'g_value_array_new', 'pointer (uint)')
const append = cFunction<(array: Address, value: Address) => void>(
  'GObject',
  'g_value_array_append',
  'void (pointer, pointer)',
)
const freeArray = cFunction<(array: Address) => void>('GObject', 'g_value_array_free', 'void (pointer)')

/** ATK's own getter leaks two references to each target. */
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

/** A plug takes no reference to its child. */
const plugChildren = new WeakMap<object, unknown>()

export function mendReferences(): void {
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
