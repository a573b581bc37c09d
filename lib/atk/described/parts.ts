// The accessibles of nodes that are not widgets.
import Atk = require('#atk')
import type { AccessibleNode } from '../../description/node'
import { linkOf } from '../../description/text/links'
import { lazy } from '../../gobject/functions'
import type { AccessibleLike } from '../accessible'
import { implementing } from '../subclass/implementing'
import { forgetLent } from '../subclass/serve-slot'
import { type Described, type DescribedClass, goneNode, peerOf } from './described'
import { classFor } from './features'
import { withHyperlinkImpl } from './hyperlink'
import { withDescription, withName, withRole } from './identity'
import { withTableCell } from './table-cell'

/** For a cell beyond what 32 bits can count. Orca takes -1 to mean that the object is dead, and stays silent. */
const indexTooLarge = -2

const partBase = lazy(() => {
  class DescribedPart extends implementing(Atk.Object) {
    #node = goneNode

    get node(): AccessibleNode {
      return this.#node
    }

    serve(node: AccessibleNode): void {
      this.#node = node
    }

    release(): void {
      this.#node = goneNode
      forgetLent(this)
    }

    nativeChildCount(): number {
      return 0
    }

    nativeStates(): Atk.StateType[] {
      const { DEFUNCT, ENABLED, SENSITIVE, VISIBLE, SHOWING } = Atk.StateType
      return this.#node.defunct ? [DEFUNCT] : [ENABLED, SENSITIVE, VISIBLE, SHOWING]
    }

    override object_getParent(): AccessibleLike | null {
      const { parent } = this.#node
      return parent ? peerOf(parent) : super.object_getParent()
    }

    override object_getIndexInParent(): number {
      const { parent, place } = this.#node
      const index = this.#node.index()
      if (parent && index >= 0) return index + peerOf(parent).nativeChildCount()
      return place.kind === 'cell' ? indexTooLarge : -1
    }
  }
  return DescribedPart as unknown as DescribedClass
})

/** A `spare` part that has been released is used again if it is of the right class. */
export function createPart(node: AccessibleNode, spare?: object): Described {
  const extras = [withRole, withName, withDescription]
  if (node.place.kind === 'cell') extras.push(withTableCell)
  if (linkOf(node)) extras.push(withHyperlinkImpl)
  const Part = classFor(partBase(), node.description, extras)
  const part = (spare?.constructor === Part ? spare : new Part()) as Described & {
    serve(node: AccessibleNode): void
  }
  if (!node.defunct) part.serve(node)
  const id = node.id()
  if (id !== undefined) part.setAccessibleId(id)
  return part
}
