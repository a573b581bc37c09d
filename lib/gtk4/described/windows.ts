import type { Address } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { isA } from '../../gobject/types'
import { gtk, rootOf } from '../toolkit'
import { gtkType, typeOfInstance } from '../type-system'

const toplevels = gtk<() => Address>('window_get_toplevels', 'pointer ()')
const findInList = cFunction<(list: Address, item: Address, position: null) => boolean>(
  'Gio',
  'g_list_store_find',
  'bool (pointer, pointer, pointer)',
)

export const isActive = gtk<(window: Address) => boolean>('window_is_active', 'bool (pointer)')

/** 0 for a widget that is in none, or in another kind of root such as a drag icon. */
export function windowOf(widget: Address): Address {
  const root = rootOf(widget)
  return root && isA(typeOfInstance(root), gtkType('window')) ? root : 0
}

export function isInDestroyedWindow(widget: Address): boolean {
  const window = windowOf(widget)
  return window !== 0 && !findInList(toplevels(), window, null)
}
