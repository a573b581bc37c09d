/** The interfaces that a node may have, beyond the one that all have. */
// prettier-ignore
export const interfaceNames = [
  'action', 'application', 'component', 'document', 'editableText', 'hyperlink', 'hypertext', 'image',
  'selection', 'table', 'tableCell', 'text', 'value',
] as const

/** An interface that a node may have, beyond the one that all have. */
export type InterfaceName = (typeof interfaceNames)[number]

/** An interface's name on the bus. */
export function busInterface(name: InterfaceName | 'accessible'): string {
  return `org.a11y.atspi.${name.charAt(0).toUpperCase()}${name.slice(1)}`
}

const namesOnBus = new Map(interfaceNames.map((name) => [busInterface(name), name]))

/** The interfaces in a list from the bus, in alphabetical order. */
export function decodeInterfaces(names: readonly string[]): InterfaceName[] {
  return names.flatMap((name) => namesOnBus.get(name) ?? []).sort()
}
