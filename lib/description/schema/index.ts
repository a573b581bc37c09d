// The public types of descriptions, which each toolkit's entry point re-exports.
export type { ErrorHandler } from '../../common/faults'
export type { RelationName, Relations, RelationTarget } from './relations'
export type { Role } from './roles'
export type { States, StateValues } from './states'
export type { Subscription } from '../../common/listeners'
export type { Attributes, Command, Field, Optional, Point, Rect, ScrollPlace } from './fields'
export type {
  Action,
  AnnounceOptions,
  ContentDescription,
  ContentStream,
  Description,
  DocumentDescription,
  ImageDescription,
  Key,
  KeyBinding,
  Layer,
  LazyChildren,
  ListedChildren,
  Part,
  PartOptions,
  PopupDescription,
  SeekOrigin,
  SelectionDescription,
  SubRange,
  ValueDescription,
  ValueName,
  WindowDescription,
} from './description'
export type * from './chart'
export type * from './table'
export type * from './text'
