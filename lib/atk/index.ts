/**
 * Typed ATK, custom AtkObject subclasses, listeners, and descriptions served with no toolkit.
 * @module gtk-access/atk
 */
import Atk = require('#atk')
import { guardBridge } from './bridge-guard'
import { mendMethods } from './methods'

mendMethods()
guardBridge()

/** The whole ATK namespace, as node-gtk loads it. */
export { Atk }
export { setErrorHandler } from '../common/faults'
export type * from '../description/schema'
export type { GObjectClass } from '../gobject/namespaces'
export type { AccessibleLike, GObjectLike } from './accessible'
export { attributesOf, childrenOf, relationsOf, statesOf } from './readers'
export { serveAccessible, type ServedApplication, type ServeOptions } from '../adapters/atk/serve'
export type { Signals } from './signal-table'
export {
  emitSignal,
  onPropertyChange,
  onSignal,
  type SentArguments,
  type SignalArguments,
  type SignalName,
} from './signals'
export type { ActionSlots } from './slots/action'
export type { ComponentSlots } from './slots/component'
export type { DocumentSlots } from './slots/document'
export type { EditableTextSlots } from './slots/editable-text'
export type { InterfaceName, InterfaceSlots } from './slots/families'
export type { HyperlinkImplSlots, HyperlinkLike, HyperlinkSlots, HypertextSlots } from './slots/hypertext'
export type { ImageSlots } from './slots/image'
export type { ObjectSlots } from './slots/object'
export type { SelectionSlots } from './slots/selection'
export type { StreamableContentSlots } from './slots/streamable-content'
export type { TableSlots } from './slots/table'
export type { TableCellSlots } from './slots/table-cell'
export type { TextAndOffsets, TextSlots } from './slots/text'
export type { ValueSlots } from './slots/value'
export type { WidgetSlots } from './slots/widget'
export { StreamError, type StreamErrorCode } from './stream-error'
export type { AttributeSet } from './structs/attributes'
export type { FocusHandler, PropertyChangeHandler } from './structs/handlers'
export type { PropertyChange, PropertyValues } from './structs/property-change'
export type { ValueRange } from './structs/ranges'
export type { BoundedRange, Extents } from './structs/rectangles'
export type { RelationEntry } from './structs/relations'
export type { DocumentSelection } from './structs/text-selections'
export { callSlot, interfacesOf, type Received, type Slots } from './subclass/call-slot'
export {
  type ClassSlots,
  type Finalizable,
  type Implementing,
  implementing,
  type SlotsOf,
} from './subclass/implementing'
export { accessibleFor, type Factory, registerFactory } from './util/factories'
export { addFocusTracker, onFirstFocusTracker } from './util/focus-trackers'
export { addGlobalEventListener, type GlobalEvent } from './util/global-events'
export { addKeyEventListener, type KeyEvent } from './util/key-events'
