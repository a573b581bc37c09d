// Listens to every accessible in this process at once: to a signal, or to the focus.
import type Atk = require('#atk')
import { Listeners, type Subscription } from '../../common/listeners'
import { addon, type Address } from '../../gobject/addon'
import { cFunction, closure, lazy } from '../../gobject/functions'
import { wrap } from '../../gobject/lifetime'
import { read, valueSize } from '../../gobject/memory'
import { parseSignal, readArguments, type Signal, type SignalArguments, type SignalName } from '../signals'

/** A signal that some accessible in this process has emitted. */
export interface GlobalEvent<Name extends SignalName> {
  /** The object that emitted it. */
  source: Name extends 'link-activated' ? Atk.Hyperlink : Atk.Object
  /** The signal's detail, such as `add` for `children-changed`. */
  detail: string | null
  /** The signal's arguments. */
  args: SignalArguments<Name>
}

type AnyEvent = GlobalEvent<SignalName>

const addHook = cFunction('Atk', 'atk_add_global_event_listener', 'uint (pointer, string)')
const quarkToString = cFunction('GLib', 'g_quark_to_string', 'string (uint)')

function readEvent(signal: Signal, invocation: Address, values: Address): AnyEvent {
  const raw = signal.parameters.map(({ type }, at) => {
    const value = addon.getValue(values + (at + 1) * valueSize)
    return type === 'AtkObject' ? wrap(value as Address) : value
  })
  const detail = quarkToString(read(invocation + 4, 'uint'))
  return { source: addon.getValue(values), detail, args: readArguments(signal, raw) } as AnyEvent
}

const hooked = new Map<string, Listeners<[AnyEvent]>>()

function hook(signal: Signal, listeners: Listeners<[AnyEvent]>): void {
  if (hooked.has(signal.name)) return
  const run = (invocation: Address, _count: number, values: Address): boolean => {
    if (!listeners.isEmpty) listeners.emit(readEvent(signal, invocation, values))
    return true
  }
  const callback = closure('bool=1 (pointer, uint, pointer)', 'A global event listener', run)
  if (!addHook(callback, `ATK:Atk${signal.owner}:${signal.name}`)) {
    throw new Error(`addGlobalEventListener: the toolkit does not offer "${signal.name}"`)
  }
  hooked.set(signal.name, listeners)
}

/** Whether `addGlobalEventListener` has a listener for a signal. */
export const isHeardInProcess = (signal: SignalName): boolean => hooked.get(signal)?.isEmpty === false

/** Hears a signal from every accessible in this process. A detail narrows it, as in `state-change::focused`. */
export function addGlobalEventListener<Name extends SignalName>(
  signal: Name,
  listener: (event: GlobalEvent<Name>) => unknown,
): Subscription {
  const parsed = parseSignal('addGlobalEventListener', signal)
  const listeners = hooked.get(parsed.name) ?? new Listeners('addGlobalEventListener')
  const all = listener as (event: unknown) => unknown
  const narrowed = (event: AnyEvent): unknown => event.detail === parsed.detail && all(event)
  return listeners.add(parsed.detail && typeof all === 'function' ? narrowed : all, () =>
    hook(parsed, listeners),
  )
}

const addTracker = cFunction('Atk', 'atk_add_focus_tracker', 'uint (pointer)')
const setInit = cFunction('Atk', 'atk_focus_tracker_init', 'void (pointer)')

/** Notifies the trackers, the bridge's among them, of which object has the focus. */
export const notifyFocus = cFunction('Atk', 'atk_focus_tracker_notify', 'void (AtkObject)')

const trackers = new Listeners<[Atk.Object]>('addFocusTracker')
let lastFocused: WeakRef<Atk.Object> | undefined

function noteFocus(object: Atk.Object, focused = true): void {
  if (focused === (lastFocused?.deref() === object)) return
  lastFocused = focused ? new WeakRef(object) : undefined
  if (focused) trackers.emit(object)
}

const track = lazy(() => {
  // GTK 3's own widgets do not always notify the trackers, but do send the state's change.
  addGlobalEventListener('state-change::focused', ({ source, args }) => noteFocus(source, args[1]))
  return addTracker(closure('void (AtkObject)', 'A focus tracker', noteFocus))
})

/** Hears which accessible in this process takes the focus. `Atk.focusTrackerNotify` notifies the trackers. */
export function addFocusTracker(listener: (focused: Atk.Object) => unknown): Subscription {
  return trackers.add(listener, track)
}

const starters = new Listeners<[]>('onFirstFocusTracker')
const awaitFirst = lazy(
  () => (setInit(closure('void ()', 'A focus tracker hook', () => starters.emit())), true),
)

/**
 * For a toolkit of your own: runs when the process's first focus tracker is added, so that you need not
 * track the focus before then. ATK keeps one such hook, so this does nothing once GTK 3 has started.
 */
export function onFirstFocusTracker(listener: () => unknown): Subscription {
  return starters.add(listener, awaitFirst)
}
