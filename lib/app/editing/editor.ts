import type { EditRole } from '../menu/item'

/** A text that the Edit menu can act on. */
export interface Editor {
  can(role: EditRole): boolean
  run(role: EditRole): void
  /** Whether the app's own `run`, if it has one, would do this better. */
  leavesToApp?(role: EditRole): boolean
}

export interface Undoable {
  canUndo(): boolean
  canRedo(): boolean
  undo(): void
  redo(): void
}

/** What decides which roles can act. Each is asked only if a declared role needs it. */
export interface TextState {
  isWritable(): boolean
  isSecret(): boolean
  hasSelection(): boolean
  hasTextToSelect(): boolean
  history(): Undoable | undefined
}

export function canAct(text: TextState, role: EditRole): boolean {
  if (role === 'selectAll') return text.hasTextToSelect()
  if (role === 'copy') return text.hasSelection() && !text.isSecret()
  if (!text.isWritable()) return false
  if (role === 'cut') return canAct(text, 'copy')
  if (role === 'delete') return text.hasSelection()
  if (role === 'paste') return true
  return text.history()?.[role === 'undo' ? 'canUndo' : 'canRedo']() ?? false
}

/** Makes a value for an object once, and keeps it for as long as the object lives. */
export function keptWith<Owner extends object, Value>(
  make: (owner: Owner) => Value,
): (owner: Owner) => Value {
  const values = new WeakMap<Owner, Value>()
  return (owner) => {
    if (!values.has(owner)) values.set(owner, make(owner))
    return values.get(owner) as Value
  }
}
