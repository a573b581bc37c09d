import { optional } from '../../../atspi/errors'
import { quoted } from '../../../common/printable'
import { spokenName } from '../../naming'
import { isControl } from '../../role-kinds'
import { isInnerPart, isOffered, type Rule } from '../rule'

/** A control that a screen reader can only call "button" or "slider". */
export const missingName: Rule = async (node, { gtk }) => {
  const isComposite = ['grid', 'tree', 'listbox'].includes(node.role) && node.states.includes('focusable')
  if (!(isControl(node.role) || isComposite) || !isOffered(node) || isInnerPart(node)) return undefined
  if (await spokenName(node)) return undefined
  // GTK 4's colour, font and volume buttons are a wrapper, which takes the name, around a plain button.
  const { parent } = node
  const isWrapped =
    gtk === 4 &&
    node.role === 'button' &&
    parent?.children.length === 1 &&
    ['generic', 'group'].includes(parent.role)
  if (isWrapped && parent.interfaces.includes('component') && (await spokenName(parent))) return undefined
  // A tooltip or a placeholder is spoken in a name's place. GTK 3 describes a scale by its value, which is no help.
  if (/\p{L}/u.test(node.description) && !/^Gtk[A-Z]\w+$/.test(node.description)) return undefined
  if ((await optional(node.accessible.attributes()))?.['placeholder-text']?.trim()) return undefined
  const fault = node.name.trim()
    ? `is called only ${quoted(node.name)}, which the toolkit made up`
    : 'has no name'
  const stockCure =
    gtk === 4 ? "setAccessible(widget, { label: '…' })" : "widget.getAccessible().setName('…')"
  return (
    `This ${node.role} ${fault}, so a screen reader cannot say what it is for. Tie a label to it with ` +
    `label.setMnemonicWidget(widget), call ${stockCure}, or give its description a name.`
  )
}
