// The Edit menu's editor for a widget whose description has a text.
import { describedTextOf } from '../../gtk/described-text'
import type { Widget } from '../gtk-types'
import { canAct, type Editor } from './editor'

export function describedEditorOf(widget: Widget): Editor | undefined {
  const text = describedTextOf(widget)
  if (!text) return undefined
  const state = {
    isWritable: () => text.isWritable,
    isSecret: () => text.isSecret,
    hasSelection: () => text.hasSelection,
    hasTextToSelect: () => text.hasTextToSelect,
    history: () => text,
  }
  return {
    can: (role) => canAct(state, role),
    leavesToApp: (role) => role === 'undo' || role === 'redo',
    run: (role) => text[role](),
  }
}
