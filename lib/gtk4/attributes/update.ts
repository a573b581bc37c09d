// Gives checked attributes to GTK, with one update for each kind.
import { addon, type Address, type GType } from '../../gobject/addon'
import { cFunction, lazy, typeNamed } from '../../gobject/functions'
import { allocate, read, valueSize, withMemory } from '../../gobject/memory'
import { gtk, gtkType } from '../../gtk/functions'
import { contextOf } from '../context'
import { busAddressOf } from '../internals/bus-address'
import { canBeSilent, silently } from '../internals/silent-changes'
import { warnOnce } from '../supports'
import { minorVersion } from '../toolkit'
import { type AttributeName, attributeTable, choices, type Kind, rowOf } from './table'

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
const initRelation = gtk('accessible_relation_init_value', 'void (int, pointer)')
const prepend = cFunction('GLib', 'g_list_prepend', 'pointer (pointer, pointer)')

const setObject = cFunction('GObject', 'g_value_set_object', 'void (pointer, pointer)')

/** How an attribute is passed to GTK. */
interface Codec {
  name: AttributeName
  kind: Kind
  id: number
  gtype: GType
  encode(setting: NonNullable<Setting>): unknown
  /** The value by which clients hear of a reset. Null is the reset itself, and undefined means that there is none. */
  neutral: string | number | boolean | null | undefined
  isList: boolean
  /** Whether the value is one widget. That is passed by address, which spares finding its wrapper. */
  isReference: boolean
}

/** Whether a relation takes a list in the running GTK. errorMessage began as one widget and became a list. */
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
    encode: Codec['encode'] = (same) => same,
  ): Codec => {
    const [isList, isReference] = [gtype === 'gpointer', gtype === 'GtkAccessible']
    return { name, kind, id, gtype: typeNamed(gtype), encode, neutral, isList, isReference }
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

/**
 * Whether an attribute must not be set. GTK 4.12 and 4.14 hold one error message, and log a critical as they read it
 * back as a list.
 */
const isUnsafe = (name: AttributeName): boolean =>
  name === 'errorMessage' && minorVersion >= 12 && !takesList(rowOf(name).id)

const codecs = lazy(() => {
  const names = (Object.keys(attributeTable) as AttributeName[]).filter(
    (name) => (rowOf(name).since ?? 0) <= minorVersion && !isUnsafe(name),
  )
  return new Map(names.map((name) => [name, makeCodec(name)]))
})

// GTK has read these buffers before it runs any listener, so a nested update can use them again.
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
 * Resets an attribute silently, once clients have heard its neutral value. With events, GTK would say that an unset
 * tristate is mixed, and would read helpText and orientation back with a critical. So where the reset cannot be silent,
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

/** Whether GTK names the event for `invalid-entry` `invalid` or `invalid_entry`, so that a client's cache goes stale. */
const misnamesInvalid = minorVersion >= 12 && minorVersion < 20

/** Sets or resets a widget's attributes, leaving out those that the running GTK lacks. */
export function update(widget: Address, assignments: readonly Assignment[]): void {
  for (const calls of callsOfKinds) updateKind(widget, calls, assignments)
  if (!misnamesInvalid) return
  for (const [name, setting] of assignments)
    if (name === 'invalid') sendStates(widget, ['invalid-entry'], Boolean(setting))
}

/**
 * Prepares for a change of a number by less than 0.001, which GTK would ignore, by silently setting a distant one
 * first.
 */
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

const parseVariant = cFunction(
  'GLib',
  'g_variant_parse',
  'pointer (pointer, string, pointer, pointer, pointer)',
)
const unrefVariant = cFunction('GLib', 'g_variant_unref', 'void (pointer)')
const emitSignal = cFunction(
  'Gio',
  'g_dbus_connection_emit_signal',
  'bool (pointer, pointer, string, string, string, pointer, pointer)',
)

/** Emits the events for AT-SPI states that a widget has gained or lost, if it is on the bus. */
function sendStates(widget: Address, states: readonly string[], areSet: boolean): void {
  const address = busAddressOf(widget)
  if (!address) return
  const { connection, path } = address
  for (const state of states) {
    const body = parseVariant(null, `("${state}", ${Number(areSet)}, 0, <"0">, @a{sv} {})`, null, null, null)
    emitSignal(connection, null, path, 'org.a11y.atspi.Event.Object', 'StateChanged', body, null)
    unrefVariant(body)
  }
}
