import { each, indexBelow } from './guards'
import { guarded, type SlotTable } from './slot'

/** The slots of AtkAction. */
export interface ActionSlots {
  /** How many actions there are. */
  action_getNActions(): number
  /** Runs one, and says whether it was done. */
  action_doAction(index: number): boolean
  /** Its name for programs. */
  action_getName(index: number): string | null
  /** Its name for people. */
  action_getLocalizedName(index: number): string | null
  /** What it does. */
  action_getDescription(index: number): string | null
  /** Its keys, as `mnemonic;sequence;shortcut`. */
  action_getKeybinding(index: number): string | null
  /** Stores what it does. */
  action_setDescription(index: number, description: string): boolean
}

const action = each(indexBelow('action_getNActions'))
const words = guarded('string (self, int)', action)

export const actionSlots: SlotTable<ActionSlots> = {
  action_getNActions: 'int (self)',
  action_doAction: guarded('bool (self, int)', action),
  action_getName: words,
  action_getLocalizedName: words,
  action_getDescription: words,
  action_getKeybinding: words,
  action_setDescription: guarded('bool (self, int, string)', action),
}
