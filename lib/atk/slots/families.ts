// The families of slots. Each is a class struct or an interface, and has a table that declares its slots.
import type { Address, GType } from '../../gobject/addon'
import type { Signature } from '../../gobject/functions'
import { layoutOf, read } from '../../gobject/memory'
import { classOf, typeFromFunction, vtableOf } from '../../gobject/types'
import { componentSlots, type ComponentSlots } from './component'
import {
  hyperlinkImplSlots,
  type HyperlinkImplSlots,
  hyperlinkSlots,
  hypertextSlots,
  type HypertextSlots,
} from './hypertext'
import {
  actionSlots,
  type ActionSlots,
  documentSlots,
  type DocumentSlots,
  imageSlots,
  type ImageSlots,
  selectionSlots,
  type SelectionSlots,
  streamableContentSlots,
  type StreamableContentSlots,
} from './interfaces'
import { objectSlots } from './object'
import type { Slot } from './slot'
import { tableCellSlots, type TableCellSlots, tableSlots, type TableSlots } from './table'
import { editableTextSlots, type EditableTextSlots, textSlots, type TextSlots } from './text'
import { valueSlots, type ValueSlots } from './value'
import { accessibleSlots, widgetAccessibleSlots } from './widget'

/** The slots that each ATK interface brings. */
export interface InterfaceSlots {
  /** Things that a user can do to it. */
  Action: ActionSlots
  /** Where it is drawn, and the focus. */
  Component: ComponentSlots
  /** Pages and facts about a document. */
  Document: DocumentSlots
  /** Changing its text. */
  EditableText: EditableTextSlots
  /** Being a link. */
  HyperlinkImpl: HyperlinkImplSlots
  /** The links in its text. */
  Hypertext: HypertextSlots
  /** A picture. */
  Image: ImageSlots
  /** Selected children. */
  Selection: SelectionSlots
  /** The data behind it. */
  StreamableContent: StreamableContentSlots
  /** Rows and columns. */
  Table: TableSlots
  /** Being in a table. */
  TableCell: TableCellSlots
  /** Text to read. */
  Text: TextSlots
  /** A number within a range. */
  Value: ValueSlots
  /** No slots, only the window signals. */
  Window: unknown
}

/** One of ATK's interfaces. */
export type InterfaceName = keyof InterfaceSlots

type Table = Record<string, Slot | Signature>

const snakeCase = (name: string): string => name.replace(/(?<=.)[A-Z]/g, '_$&').toLowerCase()

/** The slots of one class struct or interface. */
export class Family {
  readonly slots: ReadonlyMap<string, Slot>
  #type = 0

  constructor(
    readonly name: string,
    table: Table,
    readonly isInterface: boolean,
    readonly namespace = 'Atk',
  ) {
    this.slots = new Map(
      Object.entries(table).map(([slot, form]) => [
        slot,
        typeof form === 'string' ? { signature: form } : form,
      ]),
    )
  }

  /** The family's GType, or 0 while its namespace is not loaded. */
  get type(): GType {
    return (this.#type ||= typeFromFunction(
      this.namespace,
      `${snakeCase(this.namespace + this.name)}_get_type`,
    ))
  }

  /** Where a type keeps a slot, or 0 if this version of ATK lacks it. */
  placeOf(type: GType, slot: string): Address {
    const struct = this.name + (this.isInterface ? 'Iface' : 'Class')
    const offset = layoutOf(this.namespace, struct)[snakeCase(slot.slice(slot.indexOf('_') + 1))]
    if (offset === undefined) return 0
    return (this.isInterface ? vtableOf(type, this.type) : classOf(type)) + offset
  }

  /** The C function that a type has in a slot, or 0. */
  functionIn(type: GType, slot: string): Address {
    const place = this.placeOf(type, slot)
    return place && read(place, 'pointer')
  }
}

const interfaceTables: Record<InterfaceName, Table> = {
  Action: actionSlots,
  Component: componentSlots,
  Document: documentSlots,
  EditableText: editableTextSlots,
  HyperlinkImpl: hyperlinkImplSlots,
  Hypertext: hypertextSlots,
  Image: imageSlots,
  Selection: selectionSlots,
  StreamableContent: streamableContentSlots,
  Table: tableSlots,
  TableCell: tableCellSlots,
  Text: textSlots,
  Value: valueSlots,
  Window: {},
}

export const interfaces: ReadonlyMap<string, Family> = new Map(
  Object.entries(interfaceTables).map(([name, table]) => [name, new Family(name, table, true)]),
)

export const classFamilies: readonly Family[] = [
  new Family('Object', objectSlots, false),
  new Family('Hyperlink', hyperlinkSlots, false),
  new Family('Accessible', accessibleSlots, false, 'Gtk'),
  new Family('WidgetAccessible', widgetAccessibleSlots, false, 'Gtk'),
]

/** The family of every slot, by the slot's name. */
export const familyOf: ReadonlyMap<string, Family> = new Map(
  [...classFamilies, ...interfaces.values()].flatMap((family) =>
    [...family.slots.keys()].map((slot) => [slot, family] as const),
  ),
)
