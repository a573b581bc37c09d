import { optional } from '../../../atspi/errors'
import type { SnapshotNode } from '../../../atspi/snapshot-node'
import { quoted } from '../../../common/printable'
import { makerOf } from '../../locators/hidden-pages'
import { spokenName } from '../../locators/naming'
import { isControl } from '../../locators/role-kinds'
import { asRead } from '../../orca/wording'
import { isDock } from '../other-ways'
import { isInnerPart, isStaticText, type Rule, webToolkits } from '../rule'

/** Whether a node is all there is to focus in a dock or a GTK 3 toolbar, whose name is spoken on the way in. */
function isNamedByHolder(node: SnapshotNode, toolkit: string): boolean {
  const [item, bar] = node.ancestors()
  const isToolItem = item?.role === 'group' && bar?.role === 'toolbar' && item.description !== ''
  const holder = isToolItem ? bar : node.ancestors().find((above) => isDock(above, toolkit))
  if (!holder?.name.trim()) return false
  const isStop = ({ states }: SnapshotNode): boolean =>
    states.includes('focusable') && states.includes('visible')
  const own = new Set([holder, ...node.flatten()])
  return holder.flatten().every((each) => own.has(each) || !isStop(each))
}

/** A GTK 3 notebook that shows no tabs takes no focus, and still lists them, with no size. */
async function isAbsentTab({
  role,
  interfaces,
  accessible,
  parent,
  children,
}: SnapshotNode): Promise<boolean> {
  if (role !== 'tab' || !parent || parent.states.includes('focusable') || !interfaces.includes('component'))
    return false
  const holdsPage = children.length > 0 && (await makerOf(parent)) === 3
  return holdsPage && (await accessible.component.extents('window')).width <= 0
}

function cureFor(gtk: 3 | 4 | undefined, toolkit: string): string {
  if (toolkit === 'Qt')
    return 'Tie a label to it with label->setBuddy(widget), or call widget->setAccessibleName("…").'
  if (webToolkits.includes(toolkit)) return 'Tie a <label> to it, or give it an aria-label.'
  const stockCure =
    gtk === 4 ? "setAccessible(widget, { label: '…' })" : "widget.getAccessible().setName('…')"
  return `Tie a label to it with label.setMnemonicWidget(widget), call ${stockCure}, or give its description a name.`
}

/** A control that a screen reader can only call "button" or "slider". */
export const missingName: Rule = async (node, { application: { toolkit }, putAway, gtk }) => {
  const isComposite = ['grid', 'tree', 'listbox'].includes(node.role) && node.states.includes('focusable')
  if (!(isControl(node.role) || isComposite) || putAway.has(node) || isInnerPart(node)) return undefined
  if (isStaticText(node) || asRead(await spokenName(node))) return undefined
  // Only GTK 4 calls a widget by its class. Elsewhere a name such as "GtkRC" is the author's.
  if (gtk !== 4 && /^(Gtk|Adw)[A-Z]/.test(node.name)) return undefined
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
  if (isNamedByHolder(node, toolkit) || (await isAbsentTab(node))) return undefined
  const fault = asRead(node.name)
    ? `is called only ${quoted(node.name)}, which the toolkit made up`
    : 'has no name'
  return `This ${node.role} ${fault}, so a screen reader cannot say what it is for. ${cureFor(gtk, toolkit)}`
}
