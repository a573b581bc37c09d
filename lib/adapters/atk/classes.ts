// Derives the class that a description needs, once for each combination of interfaces, and makes the objects of parts.
import Atk = require('#atk')
import type { AccessibleLike } from '../../atk/accessible'
import { implementing } from '../../atk/subclass/implementing'
import { forgetLent } from '../../atk/subclass/slot-function'
import { hasInterface } from '../../description/queries/accessible'
import { bringUpToDate, indexInParent, isWatched } from '../../description/queries/children'
import { partStates } from '../../description/queries/states'
import type { AnyDescription } from '../../description/schema/description'
import { type DescribedInterface, describedInterfacesOf } from '../../description/schema/interfaces'
import type { AccessibleNode } from '../../description/tree/node'
import { goneNode } from '../../description/tree/tree'
import { lazy } from '../../gobject/functions'
import { withComponent } from './component'
import {
  atkObjectOf,
  copyIdAndHelp,
  type Described,
  type DescribedClass,
  hasIdOrHelp,
  type Mixin,
  toAtkState,
} from './described'
import { withHyperlinkImpl, withHypertext } from './hyperlink'
import {
  withAction,
  withDocument,
  withImage,
  withSelection,
  withStreamableContent,
  withValue,
  withWindow,
} from './interfaces'
import { withDescription, withName, withObject, withRole } from './object'
import { withTable, withTableCell } from './table'
import { withEditableText, withText } from './text'

const mixins: Record<DescribedInterface, Mixin> = {
  action: withAction,
  value: withValue,
  text: withText,
  editableText: withEditableText,
  hypertext: withHypertext,
  hyperlink: withHyperlinkImpl,
  table: withTable,
  selection: withSelection,
  document: withDocument,
  image: withImage,
  window: withWindow,
  content: withStreamableContent,
}

const derived = new WeakMap<DescribedClass, Map<Mixin, DescribedClass>>()
const applied = new WeakMap<DescribedClass, Mixin>()

function has(type: DescribedClass | null, mixin: Mixin): boolean {
  return (
    type !== null &&
    (applied.get(type) === mixin || has(Object.getPrototypeOf(type) as DescribedClass | null, mixin))
  )
}

function derive(Base: DescribedClass, mixin: Mixin): DescribedClass {
  const known = derived.get(Base) ?? new Map<Mixin, DescribedClass>()
  let result = known.get(mixin)
  if (!result) {
    result = has(Base, mixin) ? Base : mixin(Base)
    if (result !== Base) applied.set(result, mixin)
    derived.set(Base, known.set(mixin, result))
  }
  return result
}

/** Derives from `Base` a class with the interfaces that a description's keys ask for, and with the `extras`. */
export function classFor(
  Base: DescribedClass,
  description: AnyDescription,
  extras: Mixin[],
  hasPlace = true,
): DescribedClass {
  const asked = describedInterfacesOf(description as never).map((name) => mixins[name])
  // A list or a table may take another role on the bus.
  if (asked.includes(withTable)) asked.push(withRole)
  // An error message may be appended to the description.
  if (description.relations) asked.push(withDescription)
  return [withObject, ...(hasPlace ? [withComponent] : []), ...extras, ...asked].reduce(derive, Base)
}

const partBase = lazy(() => {
  class DescribedPart extends implementing(Atk.Object) {
    #node = goneNode
    #snapshot: AccessibleNode['snapshot']
    #hadIdOrHelp = false
    #goneStates = [Atk.StateType.DEFUNCT]

    get node(): AccessibleNode {
      // Bringing the node up to date may release this object.
      bringUpToDate(this.#node)
      if (this.#node.snapshot !== this.#snapshot) this.#catchUp()
      return this.#node
    }

    /** Copies the id and help text again. A part that refreshes passed over gets a new snapshot, and no events. */
    #catchUp(): void {
      const node = this.#node
      const hadIdOrHelp = this.#hadIdOrHelp
      this.attach(node)
      if (hadIdOrHelp || this.#hadIdOrHelp) copyIdAndHelp(this as object as Described, node, true)
    }

    attach(node: AccessibleNode): void {
      this.#node = node
      this.#snapshot = node.snapshot
      this.#hadIdOrHelp = hasIdOrHelp(node)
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
      return parent ? atkObjectOf(parent) : super.object_getParent()
    }

    override object_getIndexInParent(): number {
      return indexInParent(this.node)
    }
  }
  return DescribedPart as unknown as DescribedClass
})

const withoutStates: Mixin = (Base) =>
  class Placeless extends Base {
    override nativeStates(): Atk.StateType[] {
      return this.node.defunct ? super.nativeStates() : []
    }
  }

/**
 * Gives a root with no toolkit ATK's application role. Anywhere else that role is ARIA's, for an area with its own
 * keys.
 */
const asProcess: Mixin = (Base) =>
  class Process extends Base {
    override object_getRole(): Atk.Role {
      return this.node.role() === 'application' ? Atk.Role.APPLICATION : super.object_getRole()
    }
  }

/** Makes a part's accessible. A `spare` one that has been released is used again if it is of the right class. */
export function createPart(node: AccessibleNode, spare?: object, isPlaceless = false): Described {
  const extras = [withRole, withName, withDescription]
  if (hasInterface(node, 'tableCell')) extras.push(withTableCell)
  if (hasInterface(node, 'hyperlink')) extras.push(withHyperlinkImpl)
  if (!node.description.text && hasInterface(node, 'text')) extras.push(withText)
  if (!node.parent) extras.push(asProcess)
  if (isPlaceless) extras.push(withoutStates)
  const Part = classFor(partBase(), node.description, extras, !isPlaceless)
  const part = (spare?.constructor === Part ? spare : new Part()) as Described & {
    attach(node: AccessibleNode): void
  }
  if (!node.defunct) part.attach(node)
  copyIdAndHelp(part, node)
  return part
}
