// The methods that go through our own signatures.
import Atk = require('#atk')
import { firstBytes } from '../../common/code-points'
import { assertValid, having, listOf, optional, rule, string } from '../../common/rules'
import { type Address, addressOf, isGObject } from '../../gobject/addon'
import { addressOfValue, withValue, wrapValue } from '../../gobject/boxed'
import { cFunction } from '../../gobject/functions'
import { defineMember, type Member, type Replacement, replaceMethods } from '../../gobject/members'
import { typeNamed } from '../../gobject/signature'
import { isA, typeOf } from '../../gobject/types'
import type { AccessibleLike } from '../accessible'
import { widgetAddressOf } from '../slots/widget'
import { attributeList, type AttributeSet } from '../structs/attributes'
import { objectArray } from '../structs/objects'
import { int } from '../structs/rectangles'
import { take } from '../structs/struct'
import { callSlot } from '../subclass/call-slot'
import { referForBacking } from '../util/backing'

const atk = <Result>(name: string, signature: string): ((...inputs: unknown[]) => Result) =>
  cFunction('Atk', `atk_${name}`, signature)

/** A method whose C function is called as it is, and whose result goes through `convert`. */
function calling<Result>(
  name: string,
  signature: string,
  convert: (result: Result) => unknown = (result) => result,
): Replacement {
  const call = atk<Result>(name, signature)
  return () =>
    function (this: object, ...args: unknown[]) {
      return convert(call(this, ...args))
    }
}

const attributesFrom = (name: string): Replacement =>
  calling(name, 'pointer (GObject)', (list: Address) => take(attributeList, list))

const objectsFrom = (name: string): Replacement =>
  calling(name, 'pointer (GObject)', (array: Address) => take(objectArray, array))

/** C takes a place for the array. With 0, which is no place, it only counts. */
const selected =
  (slot: 'table_getSelectedRows' | 'table_getSelectedColumns'): Replacement =>
  () =>
    function (this: AccessibleLike, place?: number) {
      const lines = callSlot(this, slot)
      return place === 0 ? lines.length : lines
    }

function intoValue(name: string): Replacement {
  const fill = atk<undefined>(`value_get_${name}`, 'void (GObject, pointer)')
  return () =>
    function (this: object) {
      return withValue((value) => (fill(this, value), wrapValue(value)))
    }
}

const aValue = rule('a GObject.Value', (value) => addressOfValue(value) !== 0)
const setFromValue = atk<boolean>('value_set_current_value', 'bool (GObject, pointer)')
const attributes = listOf(having({ name: string, value: string }))
const aBacking = optional(rule('a GObject', isGObject))

/** GTK and ATK take the backing object on trust. */
function initialize(this: AccessibleLike, backing: Atk.Object | null): void {
  assertValid('initialize', 'data', backing, aBacking)
  const widgetAccessible = typeNamed('GtkWidgetAccessible')
  if (widgetAccessible && isA(typeOf(this), widgetAccessible)) {
    const own = widgetAddressOf(this)
    const isItsWidget = (value: unknown): boolean =>
      isGObject(value) && (own ? addressOf(value) === own : isA(typeOf(value), typeNamed('GtkWidget')))
    assertValid('initialize', 'data', backing, rule("the accessible's widget", isItsWidget))
  }
  if (this instanceof Atk.GObjectAccessible) {
    const present = this.getObject() as object | null
    const isItsObject = (value: unknown): boolean => isGObject(value) && value === (present ?? value)
    assertValid('initialize', 'data', backing, rule('the one GObject that it stands for', isItsObject))
    if (present) return
    referForBacking(this)
  }
  callSlot(this, 'object_initialize', backing)
}

function insertText(this: AccessibleLike, text: string, length: number, position: number): number {
  assertValid('insertText', 'string', text, string)
  assertValid('insertText', 'length', length, int)
  return callSlot(this, 'editableText_insertText', firstBytes(text, length), position)
}

function setRunAttributes(this: AccessibleLike, list: Atk.Attribute[], start: number, end: number): boolean {
  assertValid('setRunAttributes', 'attribSet', list, attributes)
  const set: AttributeSet = Object.fromEntries(list.map(({ name, value }) => [name, value]))
  return callSlot(this, 'editableText_setRunAttributes', set, start, end)
}

function setCurrentValue(this: object, value: unknown): boolean {
  assertValid('setCurrentValue', 'value', value, aValue)
  return setFromValue(this, addressOfValue(value))
}

const instead =
  (method: Member): Replacement =>
  () =>
    method

/** node-gtk never frees a string that a function hands over as its result. */
function mendOwnedStrings(): void {
  const unit = 'owned string (GObject, int, int, out int, out int)'
  // As node-gtk does where the declaration has no null.
  const orEmpty = (text: string | null): string => text ?? ''
  const withRange = ([text, ...range]: [string | null, number, number]): unknown[] => [
    orEmpty(text),
    ...range,
  ]
  replaceMethods(Atk, 'Text', {
    getText: calling('text_get_text', 'owned string (GObject, int, int)', orEmpty),
    getStringAtOffset: calling('text_get_string_at_offset', unit),
    getTextAtOffset: calling('text_get_text_at_offset', unit, withRange),
    getTextBeforeOffset: calling('text_get_text_before_offset', unit, withRange),
    getTextAfterOffset: calling('text_get_text_after_offset', unit, withRange),
    getSelection: calling('text_get_selection', 'owned string (GObject, int, out int, out int)', withRange),
  })
  replaceMethods(Atk, 'Hyperlink', {
    getUri: calling('hyperlink_get_uri', 'owned string (GObject, int)', orEmpty),
  })
  replaceMethods(Atk, 'Plug', { getId: calling('plug_get_id', 'owned string (GObject)', orEmpty) })
}

export function mendCalls(): void {
  mendOwnedStrings()
  replaceMethods(Atk, 'Object', {
    getAttributes: attributesFrom('object_get_attributes'),
    initialize: instead(initialize),
  })
  replaceMethods(Atk, 'Document', {
    getAttributes: attributesFrom('document_get_attributes'),
    getDocument: calling('document_get_document', 'GObject (GObject)'),
  })
  replaceMethods(Atk, 'EditableText', {
    insertText: instead(insertText),
    setRunAttributes: instead(setRunAttributes),
  })
  replaceMethods(Atk, 'Text', {
    getCharacterAtOffset: calling('text_get_character_at_offset', 'uint (GObject, int)'),
    getDefaultAttributes: attributesFrom('text_get_default_attributes'),
    getRunAttributes: calling(
      'text_get_run_attributes',
      'pointer (GObject, int, out int, out int)',
      ([list, ...range]: [Address, number, number]) => [take(attributeList, list), ...range],
    ),
  })
  replaceMethods(Atk, 'Value', {
    getCurrentValue: intoValue('current_value'),
    getMinimumValue: intoValue('minimum_value'),
    getMaximumValue: intoValue('maximum_value'),
    getMinimumIncrement: intoValue('minimum_increment'),
    setCurrentValue: instead(setCurrentValue),
  })
  // The summary, a cell's table and the registry are lent, though typelibs say that the caller owns them.
  replaceMethods(Atk, 'Table', {
    getSummary: calling('table_get_summary', 'AtkObject (GObject)'),
    getSelectedRows: selected('table_getSelectedRows'),
    getSelectedColumns: selected('table_getSelectedColumns'),
  })
  replaceMethods(Atk, 'TableCell', {
    getTable: calling('table_cell_get_table', 'AtkObject (GObject)'),
    getRowHeaderCells: objectsFrom('table_cell_get_row_header_cells'),
    getColumnHeaderCells: objectsFrom('table_cell_get_column_header_cells'),
  })
  defineMember(Atk, 'getDefaultRegistry', atk('get_default_registry', 'GObject ()'))
}
