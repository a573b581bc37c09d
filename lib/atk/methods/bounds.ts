// ATK passes these numbers on unchecked, and GTK or ATK itself then reads past the end of something.
import Atk = require('#atk')
import { type Replacement, replaceMethods } from '../../gobject/members'
import type { AccessibleLike } from '../accessible'
import { countOf } from '../slots/guards'
import { callSlot } from '../subclass/call-slot'

/** An offset past the text's end becomes that end. `places` says which arguments are offsets. */
const clamping =
  (...places: number[]): Replacement =>
  (own) =>
    function (this: object, ...args: unknown[]) {
      const length = countOf(this, 'text_getCharacterCount')
      const clamp = (value: unknown, at: number): unknown =>
        places.includes(at) && typeof value === 'number' ? Math.min(value, length) : value
      return own.apply(this, args.map(clamp))
    }

/** The slot does nothing with a range that is not in the text. */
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
