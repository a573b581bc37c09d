// The relations that an author can give, with ATK's names for them and their reverses.
import type { Part } from './description'
import type { Optional } from './fields'

/** Each relation, with ATK's name for it. The first six are ARIA's. */
export const atkRelationNames = {
  labelledBy: 'labelled-by',
  describedBy: 'described-by',
  controls: 'controller-for',
  flowTo: 'flows-to',
  details: 'details',
  errorMessage: 'error-message',
  labelFor: 'label-for',
  descriptionFor: 'description-for',
  controlledBy: 'controlled-by',
  flowsFrom: 'flows-from',
  detailsFor: 'details-for',
  errorFor: 'error-for',
  memberOf: 'member-of',
  nodeChildOf: 'node-child-of',
  nodeParentOf: 'node-parent-of',
  subwindowOf: 'subwindow-of',
  parentWindowOf: 'parent-window-of',
  popupFor: 'popup-for',
  embeds: 'embeds',
  embeddedBy: 'embedded-by',
} as const

/** A relation, in ARIA's word or, where ARIA has none, ATK's. */
export type RelationName = keyof typeof atkRelationNames

const pairs: [RelationName, RelationName][] = [
  ['labelledBy', 'labelFor'],
  ['describedBy', 'descriptionFor'],
  ['controls', 'controlledBy'],
  ['flowTo', 'flowsFrom'],
  ['details', 'detailsFor'],
  ['errorMessage', 'errorFor'],
  ['nodeChildOf', 'nodeParentOf'],
  ['subwindowOf', 'parentWindowOf'],
  ['embeds', 'embeddedBy'],
]

/** What each relation is from its target's side. `memberOf` and `popupFor` have no reverse. */
export const reverseRelations: ReadonlyMap<RelationName, RelationName> = new Map(
  pairs.flatMap(([one, other]) => [[one, other] as const, [other, one] as const]),
)

/** A widget or accessible; or a part of the same widget, by its `id` or its description. */
export type RelationTarget<Widget> = string | Part<Widget> | { readonly __gtype__: bigint }

/** Relations, each to one target or several. */
export type Relations<Widget> = {
  [Name in RelationName]?: Optional<Widget, RelationTarget<Widget> | readonly RelationTarget<Widget>[]>
}
