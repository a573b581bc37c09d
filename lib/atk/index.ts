/**
 * Typed ATK, custom AtkObject subclasses, listeners, and descriptions served with no toolkit.
 * @module gtk-access/atk
 */
import Atk = require('#atk')
import { guardBridge } from './bridge/guard'
import { patchMethods } from './methods'

patchMethods()
guardBridge()

/** The whole ATK namespace, as node-gtk loads it. */
export { Atk }
export { setErrorHandler } from '../common/faults'
export type * from '../description/schema'
export type { GObjectClass } from '../gobject/namespaces'
export type { AccessibleLike, GObjectLike } from './accessible'
export { attributesOf, childrenOf, relationsOf, statesOf } from './call-slot'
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
export type { ActionSlots } from './slots/interfaces'
export type { ComponentSlots } from './slots/component'
export type { DocumentSlots } from './slots/interfaces'
export type { EditableTextSlots } from './slots/text'
export type { InterfaceName, InterfaceSlots } from './slots/families'
export type { HyperlinkImplSlots, HyperlinkLike, HyperlinkSlots, HypertextSlots } from './slots/hypertext'
export type { ImageSlots } from './slots/interfaces'
export type { ObjectSlots } from './slots/object'
export type { SelectionSlots } from './slots/interfaces'
export type { StreamableContentSlots } from './slots/interfaces'
export type { TableSlots } from './slots/table'
export type { TableCellSlots } from './slots/table'
export type { TextAndOffsets, TextSlots } from './slots/text'
export type { ValueSlots } from './slots/value'
export type { WidgetSlots } from './slots/widget'
export { StreamError, type StreamErrorCode } from './structs/streams'
export type { AttributeSet } from './structs/collections'
export type { FocusHandler, PropertyChangeHandler } from './structs/property-change'
export type { PropertyChange, PropertyValues } from './structs/property-change'
export type { ValueRange } from './structs/ranges'
export type { BoundedRange, Extents } from './structs/ranges'
export type { RelationEntry } from './structs/collections'
export type { DocumentSelection } from './structs/ranges'
export { callSlot, interfacesOf, type Received, type Slots } from './call-slot'
export {
  type ClassSlots,
  type Finalizable,
  type Implementing,
  implementing,
  type SlotsOf,
} from './subclass/implementing'
export { accessibleFor, type Factory, registerFactory } from './util/factories'
export { addFocusTracker, onFirstFocusTracker } from './util/listeners'
export { addGlobalEventListener, type GlobalEvent } from './util/listeners'
export { addKeyEventListener, type KeyEvent } from './util/key-events'
