import type Atk = require('#atk')
import { Listeners, type Subscription } from '../../common/listeners'
import type { Address } from '../../gobject/addon'
import { cFunction, closure, lazy } from '../../gobject/functions'
import { addGlobalEventListener } from './global-events'

const addTracker = cFunction<(tracker: Address) => number>('Atk', 'atk_add_focus_tracker', 'uint (pointer)')
const setInit = cFunction<(init: Address) => void>('Atk', 'atk_focus_tracker_init', 'void (pointer)')

/** Tells the trackers, the bridge's among them, which object has the focus. */
export const notifyFocus = cFunction<(object: object | null) => void>(
  'Atk',
  'atk_focus_tracker_notify',
  'void (AtkObject)',
)

const trackers = new Listeners<[Atk.Object]>('addFocusTracker')
let lastFocused: WeakRef<Atk.Object> | undefined

function follow(object: Atk.Object, focused = true): void {
  if (focused === (lastFocused?.deref() === object)) return
  lastFocused = focused ? new WeakRef(object) : undefined
  if (focused) trackers.emit(object)
}

const track = lazy(() => {
  // GTK 3's own widgets do not always tell the trackers, but do send the state's change.
  addGlobalEventListener('state-change::focused', ({ source, args }) => follow(source, args[1]))
  return addTracker(closure('void (AtkObject)', 'A focus tracker', follow))
})

/** Hears which accessible in this process takes the focus. `Atk.focusTrackerNotify` tells the trackers. */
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
