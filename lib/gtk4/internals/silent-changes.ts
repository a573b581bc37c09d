// Changes a context without sending events. These are our only writes to a private struct of GTK's. A GtkATContext has
// masks of the changes that it has yet to send, and then a flag that says whether it is published. No version number
// vouches for that layout, so each field is written only once it has been seen to behave as it should.
import { addon, type Address } from '../../gobject/addon'
import { lazy, typeNamed } from '../../gobject/functions'
import { read, readInts, valueSize, withMemory, write, writeInts } from '../../gobject/memory'
import { sizesOf } from '../../gobject/types'
import { gtk, gtkType } from '../../gtk/functions'
import { attributeTable, type Kind } from '../attributes/table'
import { contextOf, isPublished, withSpareWidget } from '../context'

/** The order of the struct's ints, from the first mask. */
const fields = { states: 0, properties: 1, relations: 2, published: 4 }

function setToOne(widget: Address, { kind, id }: { kind: Kind; id: number }): void {
  const update = gtk(`accessible_update_${kind}_value`, 'void (pointer, int, pointer, pointer)')
  withMemory(valueSize, (value) => {
    addon.setValue(value, typeNamed('gint'), 1)
    update(widget, 1, Int32Array.of(id), value)
  })
}

/** The offset of the masks, found by watching which ints two changes mark. It is -1 if none do. */
const masksOffset = lazy(() =>
  withSpareWidget((widget) => {
    const context = contextOf(widget)
    const count = context ? sizesOf(gtkType('at_context')).instance / 4 : 0
    const before = readInts(context, count)
    const { pressed, rowIndex } = attributeTable
    setToOne(widget, pressed)
    setToOne(widget, rowIndex)
    const marks = readInts(context, count).map((int, index) => int ^ (before[index] ?? 0))
    const first = marks.findIndex(
      (mark, index) =>
        mark === 1 << pressed.id &&
        marks[index + fields.relations] === 1 << rowIndex.id &&
        before[index + fields.published] === 0,
    )
    return first < 0 ? -1 : 4 * first
  }),
)

const flagOf = (context: Address): Address => context + masksOffset() + 4 * fields.published

function whileUnpublished<Result>(context: Address, work: () => Result): Result {
  const flag = read(flagOf(context), 'int')
  write(flagOf(context), 'int', 0)
  try {
    return work()
  } finally {
    write(flagOf(context), 'int', flag)
  }
}

/** Whether clearing the flag silences a context. Undefined until there has been a published one to try it on. */
let flagWorks: boolean | undefined

/** Whether this GTK's structs let `silently` work. */
export function canBeSilent(context: Address): boolean {
  if (masksOffset() < 0) return false
  if (flagWorks === undefined && isPublished(context)) {
    flagWorks = read(flagOf(context), 'int') === 1 && !whileUnpublished(context, () => isPublished(context))
  }
  return flagWorks !== false
}

/** Changes a context, if possible without an update for clients or listeners. */
export function silently(context: Address, change: () => void): void {
  if (canBeSilent(context) && flagWorks) whileUnpublished(context, change)
  else change()
  forgetPending(context)
}

/**
 * Drops the changes that GTK has saved up for a context that no client has seen. It would send them with the next one.
 */
export function forgetPending(context: Address): void {
  if (context && masksOffset() >= 0) writeInts(context + masksOffset(), [0, 0, 0])
}
