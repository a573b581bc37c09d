// Which parts are offered a key, and in what order each tries its kinds of binding.
import { identityOf, parseShortcut } from '../../common/shortcut'
import type { CommandPath } from '../schema/checks'
import type { Command } from '../schema/fields'
import { isDialogRole, isMenuRole } from '../schema/roles'
import { closePopup } from '../tree/popups'
import { completesText } from '../tree/states'
import { type KeyContext, type Pattern, unhandled } from './bindings'
import type { Chord, KeyPress } from './chords'
import { activate } from './commands'
import { connections } from './connections'
import type { Item } from './item'
import { moving } from './moving'
import { getMissingForPattern, type PatternName, patternOf } from './needs'
import { chart } from './patterns/chart'
import { button, checkbox, link, slider, spinbutton, splitter } from './patterns/controls'
import { feed } from './patterns/feed'
import { grid } from './patterns/grid'
import { radio, radiogroup, tabs, toolbar } from './patterns/groups'
import { combobox, listbox, tree } from './patterns/lists'
import { menu, menuitem } from './patterns/menus'
import { opener, popup } from './patterns/popups'
import { returnToText } from './popups'
import { isModal, stopsIn } from './tab-stops'
import { textKeys } from './text'

// prettier-ignore
const patterns: Record<PatternName, Pattern> = {
  button, chart, checkbox, combobox, feed, grid, link, listbox, menu, menuitem, radio, radiogroup, slider, spinbutton, splitter, tabs, toolbar, tree,
}

/** A feed has the keys for its articles. */
const ownPatternOf = ({ role, description, parent }: Item): PatternName | undefined =>
  role === 'article' && parent?.role === 'feed' ? undefined : patternOf(role, description)

/** Whether a group's parts are navigated by the container around it, so that the group has no keys of its own. */
function isFlattenedGroup(item: Item): boolean {
  const { isGroup, parent, role } = item
  if (item.isInPicture) return true
  if (!isGroup || !parent || item.isSpatial) return false
  const outer = ownPatternOf(parent)
  // A radio group keeps its keys, except in a toolbar or menu, where the arrows move without checking.
  if (role === 'radiogroup' && parent.role !== 'toolbar' && outer !== 'menu') return false
  return parent.role === 'treeitem' || (outer !== undefined && outer !== 'grid') || isFlattenedGroup(parent)
}

/** Runs the binding that an item's role has for the key. False if it has none, or leaves the key unhandled. */
function runRoleKey(item: Item, context: KeyContext): boolean {
  const name = isFlattenedGroup(item) ? undefined : ownPatternOf(item)
  const binding = name && patterns[name](item, context)[context.chord]
  if (!name || !binding) return false
  const missing = getMissingForPattern(name, item.description)
  return missing ? item.reportMissing(missing) : binding() !== unhandled
}

function runBinding(pattern: Pattern, item: Item, context: KeyContext): boolean {
  const binding = pattern(item, context)[context.chord]
  return binding !== undefined && binding() !== unhandled
}

export function runTextKey(item: Item, context: KeyContext): boolean {
  return item.description.text?.keyboard === true && runBinding(textKeys, item, context)
}

/** The command in an item's `keys` for the best of the shortcuts that a press means. */
function findOwnKey({ description: { keys } }: Item, key: KeyPress, isMac: boolean): string | undefined {
  const given = Object.keys(keys ?? {}).filter((text) => keys?.[text])
  if (given.length === 0) return undefined
  const byIdentity = new Map(given.map((text) => [identityOf(parseShortcut(text), isMac), text]))
  return byIdentity.get(key.shortcuts().find((identity) => byIdentity.has(identity)) ?? '')
}

/** Runs a command that passes its key on by returning `false`. One that throws has still taken the key. */
function takesKey({ node }: Item, path: CommandPath, command: Command<unknown> | undefined): boolean {
  let isTaken = command !== undefined
  if (command)
    node.run(path, function (this: unknown) {
      const result = command.call(this)
      isTaken = result !== false
      return result
    })
  return isTaken
}

export function runOwnKey(item: Item, key: KeyPress, isMac: boolean): boolean {
  const text = findOwnKey(item, key, isMac)
  return text !== undefined && takesKey(item, `keys.${text}`, item.description.keys?.[text])
}

/** Escape dismisses a part, and in a dialog Enter runs the default button. */
export function runDialogKey(item: Item, chord: Chord | undefined): boolean {
  if (chord === 'Escape') return takesKey(item, 'dismiss', item.description.dismiss)
  const button =
    chord === 'Enter' && isDialogRole(item.role) && stopsIn(item).find((stop) => stop.state('default'))
  return !!button && (activate(button), true)
}

/** The part of the focus chain that may take a key, innermost first. Nothing around a modal part does. */
export function receiversOf(chain: Item[]): Item[] {
  const inside = chain.slice(Math.max(0, chain.findLastIndex(isModal)))
  const unusable = chain.find((item) => !item.isUsable)?.lineage.length ?? Infinity
  return inside.filter(({ lineage }) => lineage.length < unusable).reverse()
}

/** Whether an item is the list, tree or grid of a combo box or a text, whose keys that control shares. */
const holdsChoices = ({ isPopup, role }: Item): boolean => isPopup && !isMenuRole(role) && !isDialogRole(role)

/** Whether a popup's role has a say in a key. A list's has none, and no role's takes what a text needs. */
function usesRoleKey(item: Item, chord: Chord): boolean {
  if (!holdsChoices(item)) return true
  return (
    ownPatternOf(item) !== 'listbox' &&
    (!item.parent?.isEditable || /^(Page)?(Up|Down|Left|Right)$/.test(chord))
  )
}

/** Before a key moves a text's caret, the focus leaves its list. Completions were for the old place, so they close. */
function leaveChoices(text: Item, chord: Chord): void {
  if (!text.isEditable || !/(Left|Right|Home|End|\+A)$/.test(chord)) return
  if (completesText(text.node)) closePopup(text.node, 'popup')
  else returnToText(text)
}

/** Offers a key to each receiver in turn. Only a submenu passes keys on to what is around its control. */
export function runStandardKey(receivers: Item[], context: KeyContext): boolean {
  const { chord } = context
  let isPastChoices = false
  for (const item of receivers) {
    if (item.isPopup && runBinding(popup, item, context)) return true
    if (runBinding(opener, item, context)) return true
    if (!isPastChoices && usesRoleKey(item, chord) && runRoleKey(item, context)) return true
    leaveChoices(item, chord)
    if (runTextKey(item, context) || runDialogKey(item, chord)) return true
    if (chord.startsWith('Alt+') && [moving, connections].some((each) => runBinding(each, item, context)))
      return true
    const isSubmenu = item.node.place.kind === 'popup' && item.parent?.role === 'menuitem'
    if (isPastChoices || (item.isPopup && !isSubmenu && !holdsChoices(item))) break
    isPastChoices = holdsChoices(item)
  }
  return false
}
