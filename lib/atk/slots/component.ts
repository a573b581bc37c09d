// The slots of Component.
import type Atk = require('#atk')
import type { Rect } from '../../description/schema/fields'
import type { AccessibleLike } from '../accessible'
import { focusHandler, type FocusHandler } from '../structs/property-change'
import { type Extents, rectangle } from '../structs/ranges'
import { noZOrder } from './object'
import { anyValue, coordType, each, guarded, scrollType, size, type SlotTable, taking } from './slot'

/** The slots of AtkComponent. ATK derives the position, size and hit testing from the extents. */
export interface ComponentSlots {
  /** Where it is drawn. */
  component_getExtents(coords: Atk.CoordType): Extents
  /** Its top left corner. */
  component_getPosition(coords: Atk.CoordType): [x: number, y: number]
  /** Its size. */
  component_getSize(): [width: number, height: number]
  /** Whether a point is inside it. */
  component_contains(x: number, y: number, coords: Atk.CoordType): boolean
  /** The child at a point. */
  component_refAccessibleAtPoint(x: number, y: number, coords: Atk.CoordType): AccessibleLike | null
  /** Takes the keyboard focus. */
  component_grabFocus(): boolean
  /** Moves and resizes it. */
  component_setExtents(x: number, y: number, width: number, height: number, coords: Atk.CoordType): boolean
  /** Moves it. */
  component_setPosition(x: number, y: number, coords: Atk.CoordType): boolean
  /** Resizes it. */
  component_setSize(width: number, height: number): boolean
  /** The plane that it is drawn in. */
  component_getLayer(): Atk.Layer
  /** Its depth in that plane. */
  component_getMdiZorder(): number
  /** From 0, invisible, to 1, opaque. */
  component_getAlpha(): number
  /** Scrolls it into view. */
  component_scrollTo(type: Atk.ScrollType): boolean
  /** Scrolls its top left corner to a point. */
  component_scrollToPoint(coords: Atk.CoordType, x: number, y: number): boolean
  /** The older way to hear of the focus. Returns an id. */
  component_addFocusHandler(handler: FocusHandler): number
  /** Removes a focus handler. */
  component_removeFocusHandler(id: number): void
  /** Runs on `bounds-changed`. */
  component_boundsChanged(bounds: Rect): void
}

export const twoUnknowns = 'out int=-1, out int=-1'
export const atPoint = each(anyValue, anyValue, coordType)
const widgetLayer = 3

export const componentSlots: SlotTable<ComponentSlots> = {
  component_getExtents: guarded(`void (self, ${twoUnknowns}, ${twoUnknowns}, int)`, each(coordType)),
  component_getPosition: guarded(`void (self, ${twoUnknowns}, int)`, each(coordType)),
  component_getSize: `void (self, ${twoUnknowns})`,
  component_contains: guarded('bool (self, int, int, int)', atPoint),
  component_refAccessibleAtPoint: guarded('owned AtkObject (self, int, int, int)', atPoint),
  component_grabFocus: 'bool (self)',
  component_setExtents: guarded(
    'bool (self, int, int, int, int, int)',
    each(anyValue, anyValue, size, size, coordType),
  ),
  component_setPosition: guarded('bool (self, int, int, int)', atPoint),
  component_setSize: guarded('bool (self, int, int)', each(size, size)),
  component_getLayer: `int=${widgetLayer} (self)`,
  component_getMdiZorder: `int=${noZOrder} (self)`,
  component_getAlpha: 'double=1 (self)',
  component_scrollTo: guarded('bool (self, int)', each(scrollType)),
  component_scrollToPoint: guarded('bool (self, int, int, int)', each(coordType)),
  component_addFocusHandler: taking(focusHandler, 'uint (self, pointer)'),
  component_removeFocusHandler: 'void (self, uint)',
  component_boundsChanged: taking(rectangle, 'void (self, pointer)'),
}
