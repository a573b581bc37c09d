// Works out what a screen reader calls a node.
import type { Accessible } from '../../atspi/accessible'
import { optional } from '../../atspi/errors'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { namedByContentRoles } from './role-kinds'

const usualLength = 100_000
/** The roles of the nodes whose names are the words inside a control. */
const wordRoles = ['label', 'static', 'img', 'image', 'icon', 'code', 'emphasis', 'strong']

/**
 * The names that toolkits make up for a node with none: a widget's class on GTK 4.8, or an icon's file name on GTK 3.
 */
const madeUpName = /^(Gtk|Adw)[A-Z]\w+$|^[a-z][a-z0-9-]+-symbolic$/

/** Text with its runs of white space reduced to single spaces. */
export function squeezed(text: string): string {
  return text.replace(/\s+/g, ' ').trim()
}

/** The name that a node has of its own, unless the toolkit made it up. */
export function ownName({ name }: { name: string }): string {
  if (madeUpName.test(name)) return ''
  // GTK 4.8 calls a button with a mnemonic by both its labels, as in "_Save Save".
  const [, before, after] = /^([^_]{0,100})_(.{1,100}) \1\2$/.exec(name) ?? []
  return squeezed(after === undefined ? name : `${before}${after}`)
}

/** The start of a node's text, or `undefined` if it has none. */
export async function textOf(
  { interfaces, accessible }: SnapshotNode,
  longest = usualLength,
): Promise<string | undefined> {
  const length = interfaces.includes('text') ? await optional(accessible.text.length()) : undefined
  return length === undefined ? undefined : optional(accessible.text.get(0, Math.min(length, longest)))
}

/** The names of the nodes that label this one. */
export async function labelsOf(node: SnapshotNode): Promise<string[]> {
  const labels = (await optional(node.accessible.relations()))?.labelledBy ?? []
  const read = async (label: Accessible): Promise<string> =>
    ownName({ name: (await optional(label.name())) ?? '' })
  return (await Promise.all(labels.map(read))).filter(Boolean)
}

/** The words that a link covers in its parent's text. A link in a GTK 3 label has no other name. */
async function linkedWords({ interfaces, accessible, parent }: SnapshotNode): Promise<string | undefined> {
  if (!interfaces.includes('hyperlink') || !parent?.interfaces.includes('text')) return undefined
  const range = await optional(accessible.hyperlink.range())
  return range && optional(parent.accessible.text.get(range.start, range.end))
}

/** What a screen reader calls a node: its name, else its labels, else the words inside it. */
export async function spokenName(node: SnapshotNode): Promise<string> {
  // GTK 4.8 calls every tab of a notebook "Tab", and keeps the title in a label inside it.
  const isGenericTab = node.role === 'tab' && node.name === 'Tab' && node.children.length > 0
  const name = isGenericTab ? '' : ownName(node) || (await labelsOf(node)).join(' ')
  if (name || !namedByContentRoles.has(node.role)) return name
  const inside = node.flatten().filter((each) => each !== node && wordRoles.includes(each.role))
  return (
    squeezed(inside.map(ownName).join(' ')) ||
    squeezed((await textOf(node)) ?? (await linkedWords(node)) ?? '')
  )
}
