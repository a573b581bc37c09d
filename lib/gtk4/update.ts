// Checked attributes into GTK, with one update for each kind.
import { addon, type Address, type GType } from '../gobject/addon'
import { cFunction, lazy } from '../gobject/functions'
import { allocate, read, valueSize, withMemory } from '../gobject/memory'
import { typeNamed } from '../gobject/signature'
import { type AttributeName, attributeTable, choices, type Kind, rowOf } from './attribute-table'
import { contextOf } from './context'
import { canBeSilent, silently } from './context-internals'
import { warnOnce } from './features'
import { sendStates } from './state-event'
import { gtk, minorVersion } from './toolkit'
import { gtkType } from './type-system'

/** An attribute's value as GTK is to get it: widgets are a list of addresses, and null resets. */
export type Setting = string | number | boolean | readonly Address[] | null
export type Settings = { [Name in AttributeName]?: Setting }
export type Assignment = readonly [name: AttributeName, setting: Setting]

interface Calls {
  kind: Kind
  update(widget: Address, count: number, ids: Int32Array, values: Address): void
  reset(widget: Address, id: number): void
  has(widget: Address, id: number): boolean
}

const callsOfKinds = (['state', 'property', 'relation'] as const).map((kind): Calls => ({
  kind,
  update: gtk(`accessible_update_${kind}_value`, 'void (pointer, int, pointer, pointer)'),
  reset: gtk(`accessible_reset_${kind}`, 'void (pointer, int)'),
  has: gtk(`test_accessible_has_${kind}`, 'bool (pointer, int)'),
}))
const initRelation = gtk<(id: number, value: Address) => void>(
  'accessible_relation_init_value',
  'void (int, pointer)',
)
const prepend = cFunction<(list: Address, item: Address) => Address>(
  'GLib',
  'g_list_prepend',
  'pointer (pointer, pointer)',
)

const setObject = cFunction<(value: Address, object: Address) => void>(
  'GObject',
  'g_value_set_object',
  'void (pointer, pointer)',
)

/** How an attribute travels. */
interface Codec {
  name: AttributeName
  kind: Kind
  id: number
  gtype: GType
  encode(setting: NonNullable<Setting>): unknown
  /** What tells clients of a reset. Null is the reset itself, and undefined means that nothing can. */
  neutral: string | number | boolean | null | undefined
  isList: boolean
  /** One widget. It goes in by its address, which spares finding its wrapper. */
  isReference: boolean
}

/** errorMessage began as one widget and became a list. */
function takesList(id: number): boolean {
  return withMemory(
    valueSize,
    (value) => (initRelation(id, value), read(value, 'size') === typeNamed('gpointer')),
  )
}

function makeCodec(name: AttributeName): Codec {
  const { kind, id, type } = rowOf(name)
  const codec = (
    gtype: string,
    neutral: Codec['neutral'],
    encode: Codec['encode'] = (setting) => setting,
  ): Codec => {
    return {
      name,
      kind,
      id,
      gtype: typeNamed(gtype),
      encode,
      neutral,
      isList: gtype === 'gpointer',
      isReference: gtype === 'GtkAccessible',
    }
  }
  switch (type) {
    case 'boolean':
      return codec('gboolean', false)
    case 'number':
      return codec('gdouble', 0)
    case 'ordinal':
    case 'count':
      return codec('gint', 0)
    case 'string':
      return codec('gchararray', name === 'helpText' ? '' : null)
    case 'widget':
    case 'widgets':
      gtkType('accessible')
      return takesList(id)
        ? codec('gpointer', null, (list) =>
            (list as Address[]).reduceRight((rest, item) => prepend(rest, item), 0),
          )
        : codec('GtkAccessible', null, () => null)
    default: {
      const neutral = type === 'orientation' ? undefined : type === 'optional' ? -1 : 0
      return codec('gint', neutral, (choice) => (choices[type] as readonly unknown[]).indexOf(choice))
    }
  }
}

/** GTK 4.12 and 4.14 store one error message, and log a critical as they read that back as a list for a client. */
const isUnsafe = (name: AttributeName): boolean =>
  name === 'errorMessage' && minorVersion >= 12 && !takesList(rowOf(name).id)

const codecs = lazy(() => {
  const names = (Object.keys(attributeTable) as AttributeName[]).filter(
    (name) => (rowOf(name).since ?? 0) <= minorVersion && !isUnsafe(name),
  )
  return new Map(names.map((name) => [name, makeCodec(name)]))
})

// GTK has read these before it runs any listener, so a nested update can use them again.
const capacity = 32
const ids = new Int32Array(capacity)
const values = lazy(() => allocate(capacity * valueSize))

/** The AT-SPI states that a reset takes away and GTK sends no event for, so that clients would keep them cached. */
const statesLeftBehind: { [Name in AttributeName]?: readonly string[] } = {
  checked: ['checkable'],
  expanded: ['expanded'],
  selected: ['selected'],
  visited: ['visited'],
  orientation: choices.orientation,
}

/**
 * Clients have heard the neutral value, and the true reset follows in silence. Aloud, GTK would say that an unset
 * tristate is mixed, and would read helpText and orientation back with a critical. So where there can be no silence,
 * the neutral value stays.
 */
function finishReset(widget: Address, calls: Calls, { name, id }: Codec): void {
  const context = contextOf(widget)
  if (!context) return
  const { type } = rowOf(name)
  // Clients would read a whole number's neutral 0, and GTK has no event for its reset.
  if (canBeSilent(context) || type === 'ordinal' || type === 'count') {
    silently(context, () => calls.reset(widget, id))
  } else if (type === 'tristate' || type === 'orientation') {
    const outcome = type === 'tristate' ? 'is false' : 'keeps its value'
    return warnOnce(
      `Resetting ${name}`,
      `is not safe on this GTK 4.${minorVersion}, so for clients it ${outcome}`,
    )
  }
  const states = statesLeftBehind[name]
  if (states) sendStates(widget, states, false)
}

function updateKind(widget: Address, calls: Calls, assignments: readonly Assignment[]): void {
  let count = 0
  let resets: Codec[] | undefined
  for (const [name, setting] of assignments) {
    const codec = codecs().get(name)
    if (codec?.kind !== calls.kind) continue
    if (setting === null) {
      if (!calls.has(widget, codec.id)) continue
      if (codec.neutral !== null) (resets ??= []).push(codec)
      if (codec.neutral === undefined) continue
    } else if (codec.isList) {
      const context = contextOf(widget)
      if (!context) continue
      // Otherwise GTK misses a change of order, and leaves the old targets' reverse relations behind.
      if (calls.has(widget, codec.id)) silently(context, () => calls.reset(widget, codec.id))
    }
    const value = values() + count * valueSize
    addon.setValue(value, codec.gtype, setting === null ? codec.neutral : codec.encode(setting))
    if (setting && codec.isReference) setObject(value, (setting as Address[])[0] ?? 0)
    ids[count++] = codec.id
  }
  if (count > 0) calls.update(widget, count, ids, values())
  // A relation's value may hold a reference.
  while (calls.kind === 'relation' && count-- > 0) addon.setValue(values() + count * valueSize, 0, null)
  if (resets) for (const codec of resets) finishReset(widget, calls, codec)
}

/** These give clients the state `invalid-entry`, but its event the name `invalid`, so that a cache goes stale. */
const misnamesInvalid = minorVersion >= 12 && minorVersion < 18

/** Leaves out the attributes that the running GTK lacks. */
export function update(widget: Address, assignments: readonly Assignment[]): void {
  for (const calls of callsOfKinds) updateKind(widget, calls, assignments)
  if (!misnamesInvalid) return
  for (const [name, setting] of assignments)
    if (name === 'invalid') sendStates(widget, ['invalid-entry'], Boolean(setting))
}

/** GTK ignores a change of a number by less than 0.001, so it is first given a distant one, in silence. */
export function allowSmallChange(
  widget: Address,
  name: AttributeName,
  before: unknown,
  after: unknown,
): void {
  if (typeof after !== 'number' || rowOf(name).type !== 'number') return
  const change = Math.abs(after - Number(before ?? 0))
  const context = change > 0 && change < 0.002 ? contextOf(widget) : 0
  if (context && canBeSilent(context)) silently(context, () => update(widget, [[name, after + 1]]))
}

/** Relations' targets in the form that GTK can take: each once, and none that is being destroyed. */
export function toTargets(widgets: readonly Address[]): Setting {
  const targets = (widgets.length > 1 ? [...new Set(widgets)] : widgets).filter(contextOf)
  return targets.length > 0 ? targets : null
}

/** Whether clients can find an error message only if it is also among `describedBy`. */
export const describesErrors = minorVersion < attributeTable.errorMessage.sent
