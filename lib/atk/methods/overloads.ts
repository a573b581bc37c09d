// Overloads the methods that two of an object's types both have. node-gtk keeps only one, so the number of arguments
// picks which is meant.
import Atk = require('#atk')
import { lazy } from '../../gobject/functions'
import { type Member, type Replacement, replaceMethods, whenMade } from '../../gobject/members'
import { loadedVersion, requireNamespace } from '../../gobject/namespaces'
import { isA, typeFromFunction, typeOf } from '../../gobject/types'

type Rival = 'object' | 'component' | 'table_cell' | 'selection' | 'text'
const typeNames = {
  object: 'Object',
  component: 'Component',
  table_cell: 'TableCell',
  selection: 'Selection',
  text: 'Text',
}

/** Gives way to another type's method when it is called with that one's number of arguments. */
function givingWay(name: string, rival: Rival, count: number): Record<string, Replacement> {
  const replace: Replacement = (own) =>
    function (this: object, ...args: unknown[]) {
      if (args.length !== count || !isA(typeOf(this), typeFromFunction('Atk', `atk_${rival}_get_type`))) {
        return own.apply(this, args)
      }
      const { prototype } = Reflect.get(Atk, typeNames[rival]) as { prototype: Record<string, Member> }
      return Reflect.apply(prototype[name] as Member, this, args) as unknown
    }
  return { [name]: replace }
}

const overloads: Record<string, Record<string, Replacement> | undefined> = {
  Action: {
    ...givingWay('getName', 'object', 0),
    ...givingWay('getDescription', 'object', 0),
    ...givingWay('setDescription', 'object', 1),
  },
  Component: givingWay('getPosition', 'table_cell', 0),
  TableCell: givingWay('getPosition', 'component', 1),
  Selection: givingWay('addSelection', 'text', 2),
  Text: givingWay('addSelection', 'selection', 1),
}

/** GTK gives a tree view's accessible a `grabFocus` that takes a cell. It may be loaded after this package. */
const joinGtkOverloads = lazy(() => {
  if (loadedVersion('Gtk') !== '3.0') return undefined
  replaceMethods(
    requireNamespace('Gtk', '3.0'),
    'CellAccessibleParent',
    givingWay('grabFocus', 'component', 0),
  )
  return true
})

export function joinOverloads(): void {
  for (const name of ['Component', 'Table']) whenMade(Atk, name, joinGtkOverloads)
  for (const [name, methods = {}] of Object.entries(overloads)) replaceMethods(Atk, name, methods)
}

/** Whether an interface's method may take the place of the one that a class has by that name. */
export function standsForRival(interfaceName: string, name: string, present: unknown): boolean {
  return name in (overloads[interfaceName] ?? {}) && present === Reflect.get(Atk.Object.prototype, name)
}
