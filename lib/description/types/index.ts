// The public types of descriptions, which each toolkit's entry point re-exports.
export type { ErrorHandler } from '../../common/faults'
export type { RelationName, Relations, RelationTarget } from '../relations'
export type { Role } from '../roles'
export type { States, StateValues } from '../states'
export type { Subscription } from '../../common/subscription'
export type { Attributes, Command, Field, Optional, Point, Rect, ScrollPlace } from './common'
export type * from './content'
export type {
  Action,
  AnnounceOptions,
  Description,
  Key,
  KeyBinding,
  Layer,
  LazyChildren,
  ListedChildren,
  Part,
  PartOptions,
  SelectionDescription,
} from './description'
export type * from './table'
export type * from './text'
export type { SubRange, ValueDescription, ValueName } from './value'
