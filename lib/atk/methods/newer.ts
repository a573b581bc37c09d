// Supplies what ATK has gained since 2.46. On an older ATK each falls back, or throws an error that names the version.
import Atk = require('#atk')
import { assertValid } from '../../common/rules'
import { defineMember, replaceMethods, whenMade } from '../../gobject/members'
import { type AccessibleLike, hasAtk, tooOld } from '../accessible'
import { callSlot } from '../call-slot'
import { type DocumentSelection, selectionList } from '../structs/ranges'

function supplyValue(values: object, name: string, fallback: () => number): void {
  if (!(name in values)) Object.defineProperty(values, name, { get: fallback, configurable: true })
}

function supplyEnums(): void {
  whenMade<typeof Atk.Role>(Atk, 'Role', (roles) => {
    supplyValue(roles, 'BUTTON', () => roles.PUSH_BUTTON)
    supplyValue(roles, 'SWITCH', () => roles.TOGGLE_BUTTON)
  })
  whenMade<typeof Atk.TextAttribute>(Atk, 'TextAttribute', (attributes) =>
    supplyValue(attributes, 'MARK', () => attributes.forName('mark') || attributes.register('mark')),
  )
  const live = { NONE: 0, POLITE: 1, ASSERTIVE: 2, 0: 'NONE', 1: 'POLITE', 2: 'ASSERTIVE' }
  if (!('Live' in Atk)) defineMember(Atk, 'Live', live)
}

function supplyProperty(name: string, getter: keyof Atk.Object, setter: keyof Atk.Object): void {
  const { prototype } = Atk.Object
  const [get, set] = [prototype[getter], prototype[setter]] as [() => string, (value: string) => void]
  if (!(name in prototype)) Object.defineProperty(prototype, name, { get, set, configurable: true })
}

/** Reads the selections through the slot, since node-gtk cannot carry an array of structs. */
function getTextSelections(this: AccessibleLike): DocumentSelection[] {
  if (!hasAtk(52)) throw tooOld('getTextSelections', 52)
  return callSlot(this, 'document_getTextSelections')
}

function setTextSelections(this: AccessibleLike, selections: DocumentSelection[]): boolean {
  if (!hasAtk(52)) throw tooOld('setTextSelections', 52)
  assertValid('setTextSelections', 'selections', selections, selectionList)
  return callSlot(this, 'document_setTextSelections', selections)
}

/** Replaces the C struct with a plain object, since the struct does not keep its accessibles alive. */
class TextSelection {
  startObject = null
  startOffset = 0
  endObject = null
  endOffset = 0
  startIsActive = false

  constructor(fields?: object) {
    Object.assign(this, fields)
  }
}

function refuseHelpText(): never {
  throw tooOld('setHelpText', 52)
}

export function supplyNewer(): void {
  supplyEnums()
  defineMember(Atk, 'TextSelection', TextSelection)
  replaceMethods(Atk, 'Document', {
    getTextSelections: () => getTextSelections,
    setTextSelections: () => setTextSelections,
  })
  if (!hasAtk(52))
    replaceMethods(Atk, 'Object', { getHelpText: () => () => '', setHelpText: () => refuseHelpText })
  supplyProperty('accessibleHelpText', 'getHelpText', 'setHelpText')
  supplyProperty('accessibleId', 'getAccessibleId', 'setAccessibleId')
}
