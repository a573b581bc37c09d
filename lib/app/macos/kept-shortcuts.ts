import { show } from '../../common/printable'

/** What macOS does with a shortcut before an app's own item can have it. The modifiers are sorted. */
const uses = new Map([
  ['Primary+h', 'Hide'],
  ['Alt+Primary+h', 'Hide Others'],
  ['Primary+q', 'Quit'],
  ['Primary+Shift+q', 'Log Out'],
  ['Control+Primary+q', 'Lock Screen'],
  ['Primary+ ', 'Spotlight'],
  ['Primary+`', "the app's next window"],
  ['Alt+Primary+Escape', 'Force Quit'],
  ['Alt+Primary+d', 'hiding the Dock'],
  ...[3, 4, 5].map((digit) => [`Primary+Shift+${digit}`, 'a screenshot'] as const),
])

/** Warns once for each shortcut, since a menu is checked again at every change. */
export function warnIfMacKeeps(identity: string, shortcut: string, item: string): void {
  const use = uses.get(identity)
  if (use === undefined) return
  uses.delete(identity)
  const cure = use === 'Quit' ? "use the role 'quit'" : 'give the item a macShortcut'
  process.emitWarning(
    `Menu item ${item}: macOS keeps the shortcut ${show(shortcut)} for ${use}; ${cure}`,
    'GtkAccessWarning',
  )
}
