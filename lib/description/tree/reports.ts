// Checks and applies the author's calls to `textEdited`, `tableChanged` and `announce`. A widget has no tree until a
// client or the toolkit needs one, and until then the calls are only checked, and edits passed to the keys.
import {
  assertValid,
  count,
  integerFrom,
  isObject,
  oneOf,
  optional,
  record,
  type Rule,
  string,
} from '../../common/rules'
import type { AnnounceOptions, PartOptions } from '../schema/description'
import type { TableChange } from '../schema/table'
import type { TextEdit } from '../schema/text'
import type { AccessibleNode } from './node'
import { tableOf } from './places'
import { reportToSession } from './text/session'
import type { AccessibleTree } from './tree'

const partOptions = optional(record({ part: string }))
const announceOptions = optional(record({ priority: oneOf(['polite', 'assertive']) }))
const textEdit = record({ start: count, end: count, text: string }, ['start'])

const resizings = ['rows-inserted', 'rows-deleted', 'columns-inserted', 'columns-deleted']
const changeType = oneOf([...resizings, 'rows-reordered', 'columns-reordered', 'model-changed'])
const resizing = record({ type: changeType, at: count, count: integerFrom(1) }, ['at', 'count'])
const reordering = record({ type: changeType }, ['type'])
const tableChange: Rule = (value) =>
  isObject(value) && resizings.includes(value.type as string) ? resizing(value) : reordering(value)

/** The node that a report is about. Undefined if no client has asked for it yet, so that no event is needed. */
function subjectOf(
  tree: AccessibleTree | undefined,
  options: PartOptions | undefined,
): AccessibleNode | undefined {
  const node = options?.part === undefined ? tree?.root : tree?.find(options.part, false)
  return node?.defunct ? undefined : node
}

export function reportTextEdit(
  tree: AccessibleTree | undefined,
  edit: TextEdit,
  options?: PartOptions,
  widget: unknown = tree?.owner,
): void {
  assertValid('textEdited', 'edit', edit, textEdit)
  assertValid('textEdited', 'options', options, partOptions)
  const { start, end = start, text = '' } = edit
  if (end < start) throw new RangeError(`textEdited: the edit ends at ${end}, before its start at ${start}`)
  const node = subjectOf(tree, options)
  const model = node?.text
  if (node && !model)
    throw new TypeError(`textEdited: the description of ${node.tree.label} has no text there`)
  if (model?.source.reportsEdits && end > model.buffer.length) {
    throw new RangeError(`textEdited: the edit ends at ${end}, but the text was ${model.buffer.length} long`)
  }
  reportToSession(widget, options?.part, { start, end, text })
  model?.node.tree.changed(() =>
    end <= model.buffer.length ? model.report({ start, end, text }) : undefined,
  )
}

export function reportTableChange(
  tree: AccessibleTree | undefined,
  change: TableChange,
  options?: PartOptions,
): void {
  assertValid('tableChanged', 'change', change, tableChange)
  assertValid('tableChanged', 'options', options, partOptions)
  const node = subjectOf(tree, options)
  if (!node) return
  const table = tableOf(node)
  if (!table) {
    throw new TypeError(`tableChanged: the description of ${node.tree.label} has no table there`)
  }
  if ('at' in change) {
    const axis = change.type.startsWith('rows') ? 'row' : 'column'
    const end = change.at + (change.type.endsWith('inserted') ? change.count : 0)
    if (end > table.size(axis)) {
      throw new RangeError(
        `tableChanged: ${change.type} at ${change.at} does not fit the table's ${table.size(axis)} ${axis}s; ` +
          'change the table first, then report it',
      )
    }
  }
  node.tree.changed(() => table.apply({ ...change }))
}

export function checkAnnouncement(message: string, options: AnnounceOptions | undefined): void {
  assertValid('announce', 'message', message, string)
  assertValid('announce', 'options', options, announceOptions)
}
