// The keys of a text that has `keyboard: true`: GtkEntry's, or GtkTextView's if it is multi-line, or a Mac's.
import { type Bindings, type KeyContext, type Pattern, unhandled } from '../bindings'
import type { Chord } from '../chords'
import { activateIfPossible } from '../commands'
import type { Item } from '../item'
import { deletions } from './deletions'
import { TextEditor } from './editor'
import { FocusedText } from './focused-text'
import type { Way } from './lines'
import { move, type Step, unselect } from './moves'
import { explainMissingForText, getMissingForText } from './needs'

export { FocusedText, focusedTextOf } from './focused-text'

/** The chords for a step backwards and forwards, or left and right. With Shift, each selects. */
type Moves = readonly [back: Chord, forth: Chord, step: Step][]

const sharedMoves: Moves = [
  ['Left', 'Right', 'side'],
  ['Up', 'Down', 'line'],
  ['PageUp', 'PageDown', 'page'],
  ['Home', 'End', 'line-end'],
  ['Primary+Home', 'Primary+End', 'text-end'],
]

const gtkMoves: Moves = [
  ...sharedMoves,
  ['Primary+Left', 'Primary+Right', 'word'],
  ['Primary+Up', 'Primary+Down', 'paragraph'],
]

const macMoves: Moves = [
  ...sharedMoves,
  ['Alt+Left', 'Alt+Right', 'word'],
  ['Alt+Up', 'Alt+Down', 'next-paragraph-end'],
  ['Primary+Left', 'Primary+Right', 'line-side'],
  ['Primary+Up', 'Primary+Down', 'text-end'],
  ['Control+B', 'Control+F', 'character'],
  ['Control+P', 'Control+N', 'line'],
  ['Control+A', 'Control+E', 'paragraph-end'],
]

/** A single line leaves these to the parts around it, such as a combo box. */
const multilineSteps: readonly Step[] = ['line', 'page', 'paragraph', 'next-paragraph-end']

/** Whether an arrow that cannot move the caret goes on to a grid or toolbar, whose other parts it alone can reach. */
const leavesAtEdge = (item: Item): boolean =>
  !item.description.dismiss &&
  item.lineage.some(({ node, role }) => node.place.kind === 'cell' || role === 'toolbar')

function bindMove(
  text: FocusedText,
  item: Item,
  { chord, isMac, isRightToLeft, refuse }: KeyContext,
): Bindings {
  const plain = chord.replace('Shift+', '')
  const [, forth, step] = (isMac ? macMoves : gtkMoves).find((keys) => keys.includes(plain as Chord)) ?? []
  if (!step || (multilineSteps.includes(step) && !text.isMultiline)) return {}
  // A text has its own direction, so this undoes the swap of Left and Right.
  const isSwapped = isRightToLeft && /Left|Right/.test(plain)
  const way: Way = (plain === forth) !== isSwapped ? 1 : -1
  return {
    [chord]: () => {
      if (move(text.editor, step, way, chord !== plain)) return true
      return /^(Left|Right|Up|Down)$/.test(chord) && leavesAtEdge(item) ? unhandled : refuse()
    },
  }
}

function bindTyping(text: FocusedText, item: Item, context: KeyContext): Bindings {
  const type = (typed: string) => (): unknown => {
    if (text.isWritable) return text.type(typed)
    // The parts around a read-only text may have a use for the key.
    if (!item.parent && typed !== '\n') context.refuse()
    return unhandled
  }
  const enter = (): unknown => {
    if (text.isMultiline) return type('\n')()
    return item.description.actions && !context.isRepeat ? activateIfPossible(item) : unhandled
  }
  return {
    Character: type(context.text),
    Space: type(' '),
    'Shift+Space': type(' '),
    Enter: enter,
    'Shift+Enter': () => (text.isMultiline ? enter() : unhandled),
  }
}

function bindCommands(text: FocusedText, { isMac }: KeyContext): Bindings {
  const { editor } = text
  const erase = (name: keyof typeof deletions) => (): void => text.erase(deletions[name])
  const [cut, copy, paste] = [() => text.cut(), () => text.copy(), () => text.paste()]
  const selectAll = (): unknown => (editor.source.setSelections ? text.selectAll() : unhandled)
  const shared: Bindings = {
    Backspace: erase('backspace'),
    'Shift+Backspace': erase('backspace'),
    Delete: erase('character'),
    'Primary+A': selectAll,
    'Primary+Shift+A': () => unselect(editor),
    'Primary+X': cut,
    'Primary+C': copy,
    'Primary+V': paste,
    'Primary+Z': () => text.undo(),
    'Primary+Shift+Z': () => text.redo(),
  }
  if (isMac) {
    return {
      ...shared,
      'Alt+Backspace': erase('wordBefore'),
      'Alt+Delete': erase('wordAfter'),
      'Primary+Backspace': erase('lineBefore'),
      'Control+H': erase('backspace'),
      'Control+D': erase('character'),
      'Control+K': erase('paragraphAfter'),
    }
  }
  return {
    ...shared,
    'Primary+Backspace': erase('wordBefore'),
    'Primary+Delete': erase('wordAfter'),
    ...(text.isMultiline
      ? {
          'Primary+Shift+Backspace': erase('paragraphBefore'),
          'Primary+Shift+Delete': erase('paragraphAfter'),
        }
      : { 'Primary+U': erase('paragraphBefore') }),
    'Primary+/': selectAll,
    'Primary+\\': () => unselect(editor),
    'Shift+Delete': cut,
    'Primary+Insert': copy,
    'Shift+Insert': paste,
    'Primary+Y': () => text.redo(),
    Insert: () => (editor.session.isOverwriting = !editor.session.isOverwriting),
  }
}

/** Handles a key for the parts of a focus chain. An edit that the author makes for it, such as a completion, can be undone. */
export function watchingText<Result>(chain: readonly Item[], handle: () => Result): Result {
  const item = chain.findLast(({ description }) => description.text?.keyboard && description.text.replace)
  return item ? new TextEditor(item).watchKey(handle) : handle()
}

export const textKeys: Pattern = (item, context) => {
  const missing = getMissingForText(item.description)
  if (missing) {
    item.node.fault(`keyboard ${missing}`, `the description ${explainMissingForText(missing)}`)
    return {}
  }
  const text = new FocusedText(item)
  return {
    ...bindTyping(text, item, context),
    ...bindCommands(text, context),
    ...bindMove(text, item, context),
  }
}
