// Replaces the methods whose arguments or results node-gtk gets wrong, or ATK does not check.
import Atk = require('#atk')
import { firstBytes } from '../../common/code-points'
import { assertValid, having, listOf, optional, rule, string } from '../../common/rules'
import { type Address, addressOf, isGObject } from '../../gobject/addon'
import { addressOfValue, withValue, wrapValue } from '../../gobject/boxed'
import { cFunction, typeNamed } from '../../gobject/functions'
import { defineMember, type Member, type Replacement, replaceMethods } from '../../gobject/members'
import { isA, typeOf } from '../../gobject/types'
import type { AccessibleLike } from '../accessible'
import { callSlot } from '../call-slot'
import { countOf } from '../slots/slot'
import { widgetAddressOf } from '../slots/widget'
import { attributeList, type AttributeSet, objectArray } from '../structs/collections'
import { int } from '../structs/ranges'
import { take } from '../structs/struct'
import { referForBacking } from '../util/factories'

const atk = <Result>(name: string, signature: string): ((...inputs: unknown[]) => Result) =>
  cFunction<(...inputs: unknown[]) => Result>('Atk', `atk_${name}`, signature)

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

/** C fills in an array and returns its length. Here the method returns the array. */
const selected =
  (slot: 'table_getSelectedRows' | 'table_getSelectedColumns'): Replacement =>
  () =>
    function (this: AccessibleLike) {
      return callSlot(this, slot)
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

/** Checks the backing object, which GTK and ATK take on trust, and then initialises the accessible. */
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

/** Replaces the methods that hand over a string, which node-gtk would never free. */
function patchOwnedStrings(): void {
  const unit = 'owned string (GObject, int, int, out int, out int)'
  // node-gtk too gives an empty string where the declaration has no null.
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

export function patchCalls(): void {
  patchOwnedStrings()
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

/** Clamps a method's offsets to the text's end. `places` says which arguments are offsets. */
const clamping =
  (...places: number[]): Replacement =>
  (own) =>
    function (this: object, ...args: unknown[]) {
      const length = countOf(this, 'text_getCharacterCount')
      const clamp = (value: unknown, at: number): unknown =>
        places.includes(at) && typeof value === 'number' ? Math.min(value, length) : value
      return own.apply(this, args.map(clamp))
    }

/** Sends an edit through its slot, which ignores a range that is not in the text. */
const overRange =
  (slot: `editableText_${'copy' | 'cut' | 'delete'}Text`): Replacement =>
  () =>
    function (this: AccessibleLike, start: number, end: number) {
      const length = countOf(this, 'text_getCharacterCount')
      callSlot(this, slot, start, end < 0 ? -1 : Math.min(end, length))
    }

const getRelation: Replacement = (own) =>
  function (this: Atk.RelationSet, index: number) {
    const count = this.getNRelations()
    if (index >= 0 && index < count) return own.call(this, index)
    throw new RangeError(`getRelation: there is no relation ${index}, since the set has ${count}`)
  }

/**
 * Checks the numbers that ATK passes on unchecked, with which GTK or ATK itself would read past the end of something.
 */
export function checkBounds(): void {
  const [offset, range] = [clamping(0), clamping(0, 1)]
  replaceMethods(Atk, 'Text', {
    getCharacterAtOffset: offset,
    getCharacterExtents: offset,
    getRangeExtents: range,
    getRunAttributes: offset,
    getStringAtOffset: offset,
    getText: range,
    getTextAfterOffset: offset,
    getTextAtOffset: offset,
    getTextBeforeOffset: offset,
    setCaretOffset: offset,
    setSelection: clamping(1, 2),
    addSelection: range,
  })
  replaceMethods(Atk, 'EditableText', {
    copyText: overRange('editableText_copyText'),
    cutText: overRange('editableText_cutText'),
    deleteText: overRange('editableText_deleteText'),
  })
  replaceMethods(Atk, 'RelationSet', { getRelation })
}
