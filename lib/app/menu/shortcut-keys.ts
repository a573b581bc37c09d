// Runs the shortcuts that GTK would miss, and keeps a held key from toggling an item again and again. It needs the
// addon, so it is loaded with the first window.
import { identityOf } from '../../common/shortcut'
import { type Address, addressOf } from '../../gobject/addon'
import { closure } from '../../gobject/functions'
import { connectByAddress } from '../../gobject/signals'
import { addCapturingController, newKeyController } from '../../gtk/functions'
import { currentEventOf, isRepeat, readKeyEvent } from '../../gtk/key-events'
import { meaningsOf } from '../../gtk/key-meanings'
import type { Window } from '../gtk-types'
import { isGtk4, isMac } from '../toolkit'
import { allEntries, type Entry } from './entries'
import { isWindowRole } from './item'
import type { MenuModel } from './menu-model'

const actsOnce = ({ kind, role }: Entry): boolean =>
  kind !== 'command' || role === 'quit' || isWindowRole(role)

/** Handles a key press, and returns whether it was used. */
function press(model: MenuModel, event: Address): boolean {
  const entries = new Map(
    allEntries(model.shown).flatMap((entry) =>
      entry.shortcut ? [[identityOf(entry.shortcut, isMac()), entry]] : [],
    ),
  )
  if (entries.size === 0) return false
  const key = readKeyEvent(event)
  const { all, asTyped } = meaningsOf(key)
  const entry = entries.get(all.find((identity) => entries.has(identity)) ?? '')
  if (!entry?.usable) return false
  if (actsOnce(entry) && isRepeat(key)) return true
  // GTK gets a single match, since it puts the app's handlers and mnemonics first. It cannot choose between two.
  if (asTyped.filter((identity) => entries.has(identity)).length === 1) return false
  model.choose(entry.key)
  return true
}

/** Returns a function that makes a window's keys come here before they reach GTK's accelerators. */
export function shortcutKeysFor(model: MenuModel): (window: Window) => void {
  if (!isGtk4()) {
    const handler = closure('bool (pointer, pointer, pointer)', 'A shortcut', (_: Address, event: Address) =>
      press(model, event),
    )
    return (window) => void connectByAddress(addressOf(window), 'key-press-event', handler, null, null, 0)
  }
  const handler = closure('bool (pointer, uint, uint, uint, pointer)', 'A shortcut', (controller: Address) =>
    press(model, currentEventOf(controller)),
  )
  return (window) => {
    const controller = newKeyController()
    connectByAddress(controller, 'key-pressed', handler, null, null, 0)
    addCapturingController(addressOf(window), controller)
  }
}
