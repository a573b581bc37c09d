// Nodes and trees as text, for the command's output and for errors.
import type { Cut, SnapshotNode } from '../atspi/snapshot-node'
import { quoted } from '../common/printable'

/** Colours the parts of a line. */
export type Palette = Record<'role' | 'name' | 'states' | 'cut', (text: string) => string>

/** The palette that colours nothing. */
export const noColours: Palette = { role: String, name: String, states: String, cut: String }

/** A node's role and name, as in `slider "Volume"`. */
export function headline({ role, name }: Pick<SnapshotNode, 'role' | 'name'>, palette = noColours): string {
  return name ? `${palette.role(role)} ${palette.name(quoted(name))}` : palette.role(role)
}

/** A node's role, name and states. */
export function describeNode(node: SnapshotNode, palette = noColours): string {
  const states = node.states.length > 0 ? ` ${palette.states(`[${node.states.join(', ')}]`)}` : ''
  return headline(node, palette) + states
}

/** Says how many of a node's children are left out, and why. */
export function describeCut({ reason, childCount }: Cut, shownCount: number): string {
  const causes: Record<Cut['reason'], string> = {
    children: 'there are too many',
    depth: 'the depth limit was reached',
    nodes: 'the limit on nodes was reached',
    time: 'time ran out',
    cycle: 'this node is its own ancestor',
    missing: 'the app could not produce them',
  }
  return `… cut: ${childCount - shownCount} of ${childCount} ${childCount === 1 ? 'child' : 'children'} not shown, as ${causes[reason]}`
}

/** Every node of a tree, one to a line and indented by depth. */
export function treeLines(root: SnapshotNode, palette = noColours): string[] {
  const lines: string[] = []
  const visit = (node: SnapshotNode, indent: string): void => {
    lines.push(indent + describeNode(node, palette))
    for (const child of node.children) visit(child, `${indent}  `)
    if (node.cut) lines.push(`${indent}  ${palette.cut(describeCut(node.cut, node.children.length))}`)
  }
  visit(root, '')
  return lines
}

/** The way from the window to a node, as in `frame "Mixer" > generic[0] > slider "Volume"[2]`. */
export function pathOf(node: SnapshotNode): string {
  const steps = [node, ...node.ancestors()].reverse().slice(node.parent ? 1 : 0)
  return steps
    .map((step, depth) => (depth === 0 ? headline(step) : `${headline(step)}[${step.index}]`))
    .join(' > ')
}
