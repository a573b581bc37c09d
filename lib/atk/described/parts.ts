// The accessibles of nodes that are not widgets.
import Atk = require('#atk')
import { isCell } from '../../description/cells'
import { bringUpToDate, isWatched } from '../../description/children/base'
import { partStates } from '../../description/client-states'
import { goneNode } from '../../description/gone'
import { indexInParent } from '../../description/indexes'
import type { AccessibleNode } from '../../description/node'
import { hasNameAsText } from '../../description/text/link-text'
import { isLink } from '../../description/text/links'
import { lazy } from '../../gobject/functions'
import type { AccessibleLike } from '../accessible'
import { implementing } from '../subclass/implementing'
import { forgetLent } from '../subclass/serve-slot'
import { type Described, type DescribedClass, type Feature, peerOf } from './described'
import { classFor } from './features'
import { withHyperlinkImpl } from './hyperlink'
import { withDescription, withName, withRole } from './identity'
import { toAtkState } from './states'
import { hasStoredText, storeText } from './stored-text'
import { withTableCell } from './table-cell'
import { withText } from './text'

const partBase = lazy(() => {
  class DescribedPart extends implementing(Atk.Object) {
    #node = goneNode
    #snapshot: AccessibleNode['snapshot']
    #hadText = false
    #goneStates = [Atk.StateType.DEFUNCT]

    get node(): AccessibleNode {
      // This may release it.
      bringUpToDate(this.#node)
      if (this.#node.snapshot !== this.#snapshot) this.#catchUp()
      return this.#node
    }

    /** A part that refreshes passed over gets a new snapshot, and no events. */
    #catchUp(): void {
      const node = this.#node
      const hadText = this.#hadText
      this.serve(node)
      if (hadText || this.#hadText) storeText(this as object as Described, node, true)
    }

    serve(node: AccessibleNode): void {
      this.#node = node
      this.#snapshot = node.snapshot
      this.#hadText = hasStoredText(node)
    }

    release(): void {
      // The bridge stops tracking a part that it hears has gone. If it then cached that, it would keep a freed pointer.
      if (isWatched(this.#node)) this.#goneStates = [Atk.StateType.DEFUNCT, Atk.StateType.TRANSIENT]
      this.#node = goneNode
      this.#snapshot = undefined
      forgetLent(this)
    }

    nativeChildCount(): number {
      return 0
    }

    nativeStates(): Atk.StateType[] {
      return this.node.defunct ? this.#goneStates : partStates.map(toAtkState)
    }

    override object_getParent(): AccessibleLike | null {
      const { parent } = this.node
      return parent ? peerOf(parent) : super.object_getParent()
    }

    override object_getIndexInParent(): number {
      return indexInParent(this.node)
    }
  }
  return DescribedPart as unknown as DescribedClass
})

const withoutStates: Feature = (Base) =>
  class Placeless extends Base {
    override nativeStates(): Atk.StateType[] {
      return this.node.defunct ? super.nativeStates() : []
    }
  }

/** A root with no toolkit is the application itself. Anywhere else, that role is ARIA's, for an area with its own keys. */
const asProcess: Feature = (Base) =>
  class Process extends Base {
    override object_getRole(): Atk.Role {
      return this.node.role() === 'application' ? Atk.Role.APPLICATION : super.object_getRole()
    }
  }

/** A `spare` part that has been released is used again if it is of the right class. */
export function createPart(node: AccessibleNode, spare?: object, isPlaceless = false): Described {
  const extras = [withRole, withName, withDescription]
  if (isCell(node)) extras.push(withTableCell)
  if (isLink(node)) extras.push(withHyperlinkImpl)
  if (hasNameAsText(node)) extras.push(withText)
  if (!node.parent) extras.push(asProcess)
  if (isPlaceless) extras.push(withoutStates)
  const Part = classFor(partBase(), node.description, extras, !isPlaceless)
  const part = (spare?.constructor === Part ? spare : new Part()) as Described & {
    serve(node: AccessibleNode): void
  }
  if (!node.defunct) part.serve(node)
  storeText(part, node)
  return part
}
