// The children that GTK itself presents under a widget.
import type { Point } from '../../description/schema/fields'
import { contains } from '../../description/tree/readings'
import type { Address } from '../../gobject/addon'
import { unref } from '../../gobject/lifetime'
import { isA } from '../../gobject/types'
import { contextOf, roleOf } from '../context'
import { areaWithin } from '../geometry'
import { gtk, isMapped, isVisible, minorVersion } from '../toolkit'
import { gtkType, typeOfInstance } from '../type-system'
import { hasState } from './stored'

type Step = (from: Address) => Address

const step = (name: string): Step => gtk(name, 'pointer (pointer)')

/** The tree of accessibles keeps each of them alive. */
function borrowing(owning: Step): Step {
  return (from) => {
    const found = owning(from)
    if (found) unref(found)
    return found
  }
}

const [firstChild, nextSibling] =
  minorVersion >= 10
    ? [
        borrowing(step('accessible_get_first_accessible_child')),
        borrowing(step('accessible_get_next_accessible_sibling')),
      ]
    : [step('widget_get_first_child'), step('widget_get_next_sibling')]
const childOfPage = step('stack_page_get_child')

const isKind = (object: Address, name: string): boolean => isA(typeOfInstance(object), gtkType(name))

function isPresented(child: Address): boolean {
  if (isKind(child, 'widget') && !isVisible(child)) return false
  return (
    !['none', 'presentation'].includes(roleOf(child)) && contextOf(child) !== 0 && !hasState(child, 'hidden')
  )
}

export function realChildrenOf(widget: Address): Address[] {
  const children: Address[] = []
  for (let child = firstChild(widget); child; child = nextSibling(child))
    if (isPresented(child)) children.push(child)
  return children
}

/** The index of the topmost one at a point in the widget, or -1. */
export function realChildAt(widget: Address, { x, y }: Point): number {
  return realChildrenOf(widget).findLastIndex((accessible) => {
    const child = isKind(accessible, 'stack_page') ? childOfPage(accessible) : accessible
    const area = isKind(child, 'widget') && isMapped(child) ? areaWithin(child, widget) : undefined
    return area !== undefined && contains(area, x, y)
  })
}
