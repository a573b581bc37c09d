// The outline: a short text form of a tree, for a test to compare.
import { mapPipelined } from '../../atspi/async'
import { optional } from '../../atspi/errors'
import { countCells } from '../../atspi/interfaces/table'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import type { State } from '../../atspi/vocabulary'
import { quoted } from '../../common/printable'
import { describeCut, headline } from '../tree-text'
import { spokenName, squeezed, textOf } from './naming'
import { fieldRoles } from './role-kinds'
import { unlistedPages } from './visibility'

// The states that a screen reader speaks. The focus is left out, since it depends on what a test did last.
// prettier-ignore
const spokenStates: readonly State[] = [
  'busy', 'checked', 'disabled', 'expanded', 'invalid', 'mixed', 'modal', 'pressed', 'readonly', 'required',
  'selected',
]

// prettier-ignore
const layoutRoles = ['generic', 'group', 'grouping', 'none', 'presentation', 'viewport', 'scroll-pane', 'section']

// GTK's, Qt's and the browsers' own tables have such children, before or among their cells.
const stockTableRoles = ['table-column-header', 'table-row-header', 'row']

interface Entry extends Pick<SnapshotNode, 'children' | 'cut'> {
  name: string
  line: string
}

async function contentOf(node: SnapshotNode): Promise<string> {
  const value = node.interfaces.includes('value') ? await optional(node.accessible.value.get()) : undefined
  if (value !== undefined) return `: ${Number(value.toPrecision(12))}`
  const text = fieldRoles.has(node.role) && node.role !== 'password-text' ? await textOf(node) : undefined
  return text ? `: ${quoted(text)}` : ''
}

async function entryFor(node: SnapshotNode): Promise<Entry> {
  const [name, content] = await Promise.all([spokenName(node), contentOf(node)])
  const states = node.states.filter((state) => spokenStates.includes(state))
  return {
    ...(await withoutHeaders(node)),
    name,
    line: `- ${headline({ role: node.role, name })}${states.length > 0 ? ` [${states.join(', ')}]` : ''}${content}`,
  }
}

/** A node's children, without the caption, headers and summary that follow a described table's cells. */
async function withoutHeaders(node: SnapshotNode): Promise<Pick<SnapshotNode, 'children' | 'cut'>> {
  const { interfaces, states, accessible, children, cut } = node
  const mayBeDescribed =
    interfaces.includes('table') &&
    states.includes('manages-descendants') &&
    !children.some(({ role }) => stockTableRoles.includes(role))
  const cellCount = mayBeDescribed ? await countCells(accessible.table) : undefined
  if (cellCount === undefined || cellCount >= (cut?.childCount ?? children.length)) return { children, cut }
  const cells = children.filter((child) => child.index < cellCount || child.interfaces.includes('tableCell'))
  return {
    children: cells,
    cut: cut && cells.length < cellCount ? { ...cut, childCount: cellCount } : undefined,
  }
}

/**
 * A tree as a person would want to read it in a test: without the boxes that only lay things out, scroll bars,
 * what is hidden, and labels that repeat their parent's name.
 */
export async function outlineOf(root: SnapshotNode): Promise<string> {
  const unlisted = await unlistedPages(root)
  const isKept = (node: SnapshotNode): boolean =>
    node.role !== 'scrollbar' &&
    !unlisted.has(node) &&
    (node.states.includes('visible') || node.states.includes('showing'))
  const entries = new Map<SnapshotNode, Entry>()
  for (let level = [root]; level.length > 0;) {
    await mapPipelined(level, async (node) => entries.set(node, await entryFor(node)))
    level = level.flatMap((node) => entries.get(node)?.children ?? []).filter(isKept)
  }
  const lines: string[] = []
  const visit = (node: SnapshotNode, indent: string, nameAbove: string): void => {
    const entry = entries.get(node)
    if (!entry) return
    const isLayout = layoutRoles.includes(node.role) && !entry.name
    const isEcho = ['label', 'img'].includes(node.role) && [nameAbove, ''].includes(squeezed(entry.name))
    const isSkipped = node !== root && !node.cut && (isLayout || isEcho)
    if (!isSkipped) lines.push(indent + entry.line)
    const { children, cut } = entry
    for (const child of children)
      visit(child, isSkipped ? indent : `${indent}  `, isSkipped ? nameAbove : entry.name)
    if (cut) lines.push(`${indent}  - ${describeCut(cut, children.length)}`)
  }
  visit(root, '', '')
  return lines.join('\n')
}
