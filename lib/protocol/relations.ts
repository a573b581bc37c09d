// The relations, in the order of AT-SPI's numbers, which start at 1.
// prettier-ignore
const relationNames = [
  'labelFor', 'labelledBy', 'controls', 'controlledBy', 'memberOf', 'tooltipFor', 'nodeChildOf', 'nodeParentOf',
  'extended', 'flowTo', 'flowsFrom', 'subwindowOf', 'embeds', 'embeddedBy', 'popupFor', 'parentWindowOf',
  'descriptionFor', 'describedBy', 'details', 'detailsFor', 'errorMessage', 'errorFor',
] as const

/** How one node relates to others: ARIA's word where it has one, else ATK's, in camelCase. */
export type Relation = (typeof relationNames)[number]

/** The word for one of AT-SPI's relation numbers. */
export function relationOf(number: number): Relation | undefined {
  return relationNames[number - 1]
}

/** AT-SPI's number for a relation. */
export function relationNumberOf(relation: Relation): number {
  return relationNames.indexOf(relation) + 1
}
