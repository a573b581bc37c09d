// Sends the Edit roles to a file chooser of macOS, through the Objective-C runtime that GTK is linked with. The
// chooser edits its text only when a menu sends it an action. GTK 3's items cannot do that. GTK 4's can, in some
// releases, but they hand what the chooser does not take to the window behind it.
import type { Address } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import type { EditRole } from '../menu/item'

const library = 'Gtk'
const classNamed = cFunction<(name: string) => Address>(library, 'objc_getClass', 'pointer (string)')
const selector = cFunction<(name: string) => Address>(library, 'sel_registerName', 'pointer (string)')
// objc_msgSend has no one signature: each call takes that of its method.
const ask = cFunction<(receiver: Address, method: Address) => Address>(
  library,
  'objc_msgSend',
  'pointer (pointer, pointer)',
)
const send = cFunction<(receiver: Address, method: Address, action: Address, to: null, from: null) => void>(
  library,
  'objc_msgSend',
  'void (pointer, pointer, pointer, pointer, pointer)',
)

/**
 * Sends an edit to whatever has the keyboard. AppKit's actions have the roles' names. An action that reaches
 * a window of GTK's does nothing, since its sender is not a menu item.
 */
export function editInPanel(role: EditRole): void {
  const application = ask(classNamed('NSApplication'), selector('sharedApplication'))
  send(application, selector('sendAction:to:from:'), selector(`${role}:`), null, null)
}
