import { mapPipelined } from '../../atspi/pipeline'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { quoted } from '../../common/printable'
import { nearest } from '../../common/suggest'
import { spokenName } from './naming'
import type { Query, TextMatch } from './queries/query'
import { isControl } from './role-kinds'
import { describeNode, treeLines } from './tree-text'

const mostSuggestions = 5
const mostLines = 200

function likeness(name: string, text: TextMatch | undefined): number {
  if (text === undefined || name === '') return 0
  if (text instanceof RegExp)
    return new RegExp(text.source, text.flags.replace(/[gyi]/g, '') + 'i').test(name) ? 3 : 0
  const [found, wanted] = [name.toLowerCase(), text.toLowerCase()]
  if (found === wanted) return 4
  if (nearest(text, [name.slice(0, 200)]) !== undefined) return 3
  return found.includes(wanted) || (found.length > 2 && wanted.includes(found)) ? 2 : 0
}

/** The nodes that come closest to what a query wanted, best first, as lines of a message. */
export async function nearMisses(tree: SnapshotNode, { wanted }: Query): Promise<string[]> {
  if (!wanted) return []
  const scored = await mapPipelined(tree.flatten().slice(1), async (node) => {
    const name = isControl(node.role) ? await spokenName(node) : node.name
    const line = describeNode(node) + (name && name !== node.name ? `, called ${quoted(name)}` : '')
    return { line, score: likeness(name, wanted.text) + (node.role === wanted.role ? 1.5 : 0) }
  })
  const best = scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)
  return best.slice(0, mostSuggestions).map(({ line }) => line)
}

/** A heading and indented lines for an error message, or nothing if there are no lines. */
export function section(heading: string, lines: string[]): string {
  const kept =
    lines.length > mostLines
      ? [...lines.slice(0, mostLines), `… and ${lines.length - mostLines} more lines`]
      : lines
  return lines.length === 0 ? '' : `\n\n${heading}:\n${kept.map((line) => `  ${line}`).join('\n')}`
}

/** The whole tree, for the end of an error message. */
export function treeSection(tree: SnapshotNode): string {
  return section('The tree', treeLines(tree))
}
