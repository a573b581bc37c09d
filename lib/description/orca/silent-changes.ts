// Every Orca: it passes over some changes to the states of the focus, so we announce them.
//
// - It says that a radio button or a tab has been selected only after Space. For a tab, Orca 43 does not
//   recognise GTK 4's Space.
// - Orca 49 and later say `current` only on arrival.
// - It is silent when a mixed state is cleared, but for a check box on Orca 51. Orca 43 also misses its return.
import type { StateValues } from '../schema/states'
import type { Change } from '../tree/host'
import type { AccessibleNode } from '../tree/node'
import { busRoleOf } from './roles'
import { isManualTab, wordsForCurrent } from './state-words'
import { orca45, orca49, readerVersionOf } from './version'
import { words } from './words'

/** The widget in which Enter was the last key to choose a radio button or a tab. */
const chosenByEnter = new WeakSet<object>()
/** The check boxes that have been mixed since they got the focus. */
const wereMixed = new WeakSet<AccessibleNode>()

/** Records which key is about to check a radio button or select a tab. */
export function noteChoosingKey({ tree }: AccessibleNode, isEnter: boolean): void {
  chosenByEnter[isEnter ? 'add' : 'delete'](tree.owner as object)
}

function wordsForCheckBox(
  node: AccessibleNode,
  before: StateValues,
  after: StateValues,
  reader: number,
): string | false {
  if (before.checked === 'mixed') {
    wereMixed.add(node)
    return after.checked === false && (reader < orca49 || busRoleOf(node) !== 'checkbox') && words.notChecked
  }
  return (
    !before.checked &&
    after.checked === 'mixed' &&
    reader < orca45 &&
    wereMixed.has(node) &&
    words.partiallyChecked
  )
}

function wordsFor(
  node: AccessibleNode,
  before: StateValues,
  after: StateValues,
  reader: number,
): string | false | undefined {
  const role = node.role()
  const gained = (state: keyof StateValues): boolean => after[state] === true && !before[state]
  const isChosen = role === 'radio' ? gained('checked') : gained('selected') && isManualTab(node)
  const missesSpace = role === 'tab' && reader < orca45 && node.tree.host.toolkit === 'gtk4'
  if (isChosen) return (chosenByEnter.delete(node.tree.owner as object) || missesSpace) && words.selected
  if (gained('active') && reader >= orca49) return wordsForCurrent(node)
  const isCheckBox =
    role === 'checkbox' || role === 'menuitemcheckbox' || role === 'gridcell' || role === 'cell'
  return isCheckBox && wordsForCheckBox(node, before, after, reader)
}

/** Announces a change to the focused node's states, if Orca will not speak of it. */
export function speakSilentChange(node: AccessibleNode, change: Change): void {
  const { focused, host, root } = node.tree
  if (change.type === 'focus') wereMixed.delete(node)
  if (change.type !== 'states' || focused !== node) return
  const reader = readerVersionOf(node)
  const message = reader !== undefined && wordsFor(node, change.before, change.after, reader)
  if (message) host.announce(root, message, 'polite')
}
