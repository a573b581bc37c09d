// The interfaces through which GTK asks about a described widget or part: Accessible, AccessibleRange and
// AccessibleText.
import {
  attributeRun,
  boundsOfRange,
  caretOffset,
  defaultAttributesOf,
  offsetAt,
  selectionsOf,
  stringAtOffset,
  textInRange,
} from '../../description/queries/text'
import { setValue } from '../../description/queries/value'
import type { TextRange } from '../../description/schema/text'
import type { Change } from '../../description/tree/host'
import type { AccessibleNode } from '../../description/tree/node'
import { goneNode } from '../../description/tree/tree'
import type { Address, GType } from '../../gobject/addon'
import { cFunction, lazy, type Signature } from '../../gobject/functions'
import { allocate, layoutOf, newArray, offsetOf, pointerSize, read, write } from '../../gobject/memory'
import type { GObjectClass } from '../../gobject/namespaces'
import {
  addInterface,
  isA,
  overrideSlot,
  parentType,
  registerAndPrepare,
  vtableOf,
} from '../../gobject/types'
import { gtk, gtkType } from '../../gtk/functions'
import { accessibleSlots, contextOf } from '../context'
import { platformStates, speaksAtSpi } from '../internals/bus-address'
import { minorVersion } from '../toolkit'
import { areaOf, originOf, relativeTo } from './geometry'
import type { ProxyWidget } from './proxy-widget'

/** The proxy of every realised widget on the fallback, and of each of its parts. GTK's slots find their node here. */
export const proxies = new Map<Address, ProxyWidget>()

/** Which of GtkAccessibleRange and GtkAccessibleText a description needs. */
export interface Needs {
  value?: unknown
  text?: unknown
}

const interfaces = lazy(() => ({ value: gtkType('accessible_range'), text: gtkType('accessible_text') }))

/** Whether a type can carry a description's value and text itself. */
export function hasInterfacesFor(type: GType, needs: Needs): boolean {
  return (['value', 'text'] as const).every(
    (key) => !needs[key] || (interfaces()[key] && isA(type, interfaces()[key])),
  )
}

/** A widget's or a part's platform state, given GTK's own answer. */
export function platformStateOf(widget: Address, state: number, own: boolean): boolean {
  const proxy = proxies.get(widget)
  if (!proxy) return own
  if (state === platformStates.focusable) return proxy.isFocusable()
  // Other back ends take the focus from the widget that has it, and then go to its active descendant.
  if (state !== platformStates.focused || !speaksAtSpi(contextOf(widget))) return own
  return proxy.parent ? proxy === proxy.owner.focusedProxy : own && !proxy.passesFocusOn()
}

/** Makes a type of part answer for its own state and place. */
export function fillPartSlots(type: GType): void {
  overrideSlot<(widget: Address, state: number) => boolean>(
    vtableOf(type, gtkType('accessible')) + accessibleSlots.platformState,
    'bool (pointer, int)',
    () => (widget, state) => platformStateOf(widget, state, false),
  )
  // The slot came with 4.10.
  if (minorVersion < 10) return
  overrideSlot<(widget: Address) => unknown[]>(
    vtableOf(type, gtkType('accessible')) + accessibleSlots.bounds,
    'bool (pointer, out int, out int, out int, out int)',
    () => (widget) => {
      const proxy = proxies.get(widget)
      return proxy?.parent
        ? [true, ...relativeTo(originOf(proxy.parent), areaOf(proxy))]
        : [false, 0, 0, 0, 0]
    },
  )
}

function fillRange(vtable: Address): void {
  overrideSlot<(widget: Address, value: number) => boolean>(
    vtable + offsetOf('Gtk', 'AccessibleRangeInterface', 'set_current_value'),
    'bool=1 (pointer, double)',
    (inherited) => (widget, value) => {
      const node = proxies.get(widget)?.node
      if (!node?.description.value) return Number.isNaN(value) || inherited(widget, value)
      setValue(node, value)
      // GTK gives GDBus no error to go with a false, and GDBus then aborts.
      return true
    },
  )
}

/** Registers a class, with the interfaces that it needs if GTK has them and it is not too late to add them. */
export function registerWithInterfaces(widgetClass: GObjectClass, needs: Needs): GType {
  const { value, text } = interfaces()
  const type = registerAndPrepare(widgetClass, (fresh) => {
    addInterface(fresh, gtkType('accessible'))
    if (needs.value && value) addInterface(fresh, value)
    if (needs.text && text) addInterface(fresh, text)
  })
  // A class that was initialised too early shares its parent's vtables. The slots pass other widgets on.
  if (needs.value && hasInterfacesFor(type, { value: true })) fillRange(vtableOf(type, value))
  if (needs.text && hasInterfacesFor(type, { text: true }))
    fillTextSlots(vtableOf(type, text), isA(parentType(type), text))
  return type
}

const newBytes = cFunction('GLib', 'g_bytes_new_take', 'pointer (owned string, size)')

const toBytes = (text: string): Address => newBytes(text, Buffer.byteLength(text) + 1)

function newRanges(ranges: readonly TextRange[]): Address {
  const array = allocate(2 * pointerSize * ranges.length)
  const fields = ranges.flatMap(({ start, end }) => [start, end - start])
  fields.forEach((field, index) => write(array + index * pointerSize, 'size', field))
  return array
}

/**
 * Makes C arrays of attributes' names and values. Neither is ever null, since GTK reads them even when they are empty.
 */
function newNamesAndValues(attributes: Record<string, string>): [Address, Address] {
  return [newArray('string', Object.keys(attributes)), newArray('string', Object.values(attributes))]
}

type Answer = (
  node: AccessibleNode,
  proxy: ProxyWidget | undefined,
  first: number,
  second: number,
  third: number,
) => unknown

/** The slots of GtkAccessibleText, from GTK 4.14. Clients' offsets arrive unchecked, and negative ones as huge. */
const slots: Record<string, [Signature, Answer]> = {
  get_contents: [
    'pointer (pointer, uint, uint)',
    (node, _, start, end) => toBytes(textInRange(node, start, end)),
  ],
  get_contents_at: [
    'pointer (pointer, uint, int, out uint, out uint)',
    (node, _, offset, granularity) => {
      const [text, start, end] = stringAtOffset(node, offset, granularity)
      return [toBytes(text), Math.max(0, start), Math.max(0, end)]
    },
  ],
  // Unsigned in C, but GTK hands the same bits to clients, for whom -1 is no caret.
  get_caret_position: ['int (pointer)', caretOffset],
  get_selection: [
    'bool (pointer, out size, pointer)',
    (node, _, result) => {
      const ranges = selectionsOf(node)
      if (result) write(result, 'pointer', newRanges(ranges))
      return [ranges.length > 0, ranges.length]
    },
  ],
  get_attributes: [
    'bool (pointer, uint, out size, out pointer, out pointer, out pointer)',
    (node, _, offset) => {
      const run = attributeRun(node, offset)
      const ranges = Object.keys(run.attributes).map(() => run)
      // GTK frees nothing after a false, and reads the arrays all the same.
      return [true, ranges.length, newRanges(ranges), ...newNamesAndValues(run.attributes)]
    },
  ],
  get_default_attributes: [
    'void (pointer, out pointer, out pointer)',
    (node) => newNamesAndValues(defaultAttributesOf(node)),
  ],
  get_extents: [
    'bool (pointer, uint, uint, pointer)',
    (node, proxy, start, end, result) => {
      const area = boundsOfRange(node, start, end)
      if (!proxy || !area) return false
      relativeTo(originOf(proxy), area).forEach((value, at) => write(result + 4 * at, 'float', value))
      return true
    },
  ],
  get_offset: [
    'bool (pointer, pointer, out int)',
    (node, proxy, point) => {
      if (!node.text || !proxy) return [false, -1]
      const { x, y } = originOf(proxy)
      return [true, offsetAt(node, { x: x + read(point, 'float'), y: y + read(point + 4, 'float') })]
    },
  ],
}

/**
 * Fills the text slots. `isInherited` says that a class of GTK's can answer for the instances that have no described
 * text.
 */
function fillTextSlots(vtable: Address, isInherited: boolean): void {
  const layout = layoutOf('Gtk', 'AccessibleTextInterface')
  for (const [name, [signature, answer]] of Object.entries(slots)) {
    const offset = layout[name]
    if (offset === undefined) continue
    overrideSlot<(widget: Address, ...inputs: [number, number, number]) => unknown>(
      vtable + offset,
      signature,
      (inherited) =>
        (widget, ...inputs) => {
          const proxy = proxies.get(widget)
          if (isInherited && !proxy?.node?.text) return inherited(widget, ...inputs)
          return answer(proxy?.node ?? goneNode, proxy, ...inputs)
        },
    )
  }
}

const updateContents = gtk('accessible_text_update_contents', 'void (pointer, int, uint, uint)')
const updateCaret = gtk('accessible_text_update_caret_position', 'void (pointer)')
const updateSelection = gtk('accessible_text_update_selection_bound', 'void (pointer)')

/** Reports a change to a GtkAccessibleText. Call it as the change happens, since removed text can be read only then. */
export function emitTextChange(widget: Address, change: Change): void {
  if (change.type === 'caret') updateCaret(widget)
  if (change.type === 'text-selection') updateSelection(widget)
  if (change.type !== 'text-inserted' && change.type !== 'text-removed') return
  updateContents(
    widget,
    change.type === 'text-inserted' ? 0 : 1,
    change.offset,
    change.offset + change.length,
  )
}
