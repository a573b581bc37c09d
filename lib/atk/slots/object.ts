// The slots that every accessible has.
import Atk = require('#atk')
import type { AccessibleLike, GObjectLike } from '../accessible'
import { listable } from '../bridge/guard'
import {
  attributeSet,
  type AttributeSet,
  type RelationEntry,
  relationSet,
  stateSet,
} from '../structs/collections'
import {
  propertyChange,
  type PropertyChange,
  propertyChangeHandler,
  type PropertyChangeHandler,
} from '../structs/property-change'
import { each, guarded, indexBelow, lending, returning, type SlotTable, taking } from './slot'

/** The slots of AtkObject. */
export interface ObjectSlots {
  /** Runs once the object is made, with the widget or other object that it stands for. */
  object_initialize(backing: GObjectLike | null): void
  /** What it is called. */
  object_getName(): string | null
  /** More about it. */
  object_getDescription(): string | null
  /** What it is. */
  object_getRole(): Atk.Role
  /** The object that holds it. */
  object_getParent(): AccessibleLike | null
  /** Its place among its parent's children, or -1. */
  object_getIndexInParent(): number
  /** How many children it has. */
  object_getNChildren(): number
  /** The child at an index. It may be made on the spot. */
  object_refChild(index: number): AccessibleLike | null
  /** Its states. */
  object_refStateSet(): Atk.StateType[]
  /** Its relations. */
  object_refRelationSet(): RelationEntry[]
  /** Further facts. */
  object_getAttributes(): AttributeSet
  /** Its language, such as `de_CH`. */
  object_getObjectLocale(): string | null
  /** Stores a name. */
  object_setName(name: string): void
  /** Stores a description. */
  object_setDescription(description: string): void
  /** Stores a role. */
  object_setRole(role: Atk.Role): void
  /** Stores a parent. */
  object_setParent(parent: AccessibleLike | null): void
  /** The older form of `component_getLayer`. */
  object_getLayer(): Atk.Layer
  /** The older form of `component_getMdiZorder`. */
  object_getMdiZorder(): number
  /** The older way to hear of property changes. Returns an id. */
  object_connectPropertyChangeHandler(handler: PropertyChangeHandler): number
  /** Removes a property change handler. */
  object_removePropertyChangeHandler(id: number): void
  /** Runs on `children-changed`. */
  object_childrenChanged(index: number, child: AccessibleLike | null): void
  /** Runs on `focus-event`. */
  object_focusEvent(focused: boolean): void
  /** Runs on `property-change`. */
  object_propertyChange(change: PropertyChange): void
  /** Runs on `state-change`. */
  object_stateChange(state: string, isSet: boolean): void
  /** Runs on `visible-data-changed`. */
  object_visibleDataChanged(): void
  /** Runs on `active-descendant-changed`. */
  object_activeDescendantChanged(child: AccessibleLike): void
}

const unknownRole = 66
export const noZOrder = -(2 ** 31)

export const objectSlots: SlotTable<ObjectSlots> = {
  object_initialize: 'void (self, GObject)',
  object_getName: 'string (self)',
  object_getDescription: 'string (self)',
  // Unsigned, since ATK complains of a negative role.
  object_getRole: `uint16=${unknownRole} (self)`,
  object_getParent: lending('AtkObject (self)'),
  object_getIndexInParent: 'int=-1 (self)',
  object_getNChildren: {
    signature: 'int (self)',
    toC: (method) =>
      function () {
        return listable(method.call(this))
      },
  },
  object_refChild: guarded('owned AtkObject (self, int)', each(indexBelow('object_getNChildren'))),
  object_refStateSet: {
    ...returning(stateSet, 'pointer (self)'),
    refusal: (isGone: boolean) => stateSet.create(isGone ? [Atk.StateType.DEFUNCT] : []),
  },
  object_refRelationSet: {
    ...returning(relationSet, 'pointer (self)'),
    refusal: () => relationSet.create([]),
  },
  object_getAttributes: returning(attributeSet, 'pointer (self)'),
  object_getObjectLocale: 'string (self)',
  object_setName: 'void (self, string)',
  object_setDescription: 'void (self, string)',
  object_setRole: 'void (self, uint16)',
  object_setParent: 'void (self, AtkObject)',
  object_getLayer: 'int (self)',
  object_getMdiZorder: `int=${noZOrder} (self)`,
  object_connectPropertyChangeHandler: taking(propertyChangeHandler, 'uint (self, pointer)'),
  object_removePropertyChangeHandler: 'void (self, uint)',
  object_childrenChanged: 'void (self, uint, AtkObject)',
  object_focusEvent: 'void (self, bool)',
  object_propertyChange: taking(propertyChange, 'void (self, pointer)'),
  object_stateChange: 'void (self, string, bool)',
  object_visibleDataChanged: 'void (self)',
  object_activeDescendantChanged: 'void (self, AtkObject)',
}
