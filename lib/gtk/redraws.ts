// Takes a redraw of a widget for a change. Nothing is hooked until a client needs the widget's tree or its text is being
// edited, so until then a frame runs none of our script.
import { noteChange } from '../common/watched-widget'
import { noteInput, streamInterval } from '../description/tree/streams/pacer'
import type { AccessibleTree } from '../description/tree/tree'
import { addon, type Address, addressOf } from '../gobject/addon'
import { afterTime } from '../gobject/idle'
import { offsetOf } from '../gobject/memory'
import { connectByAddress, emissionHook } from '../gobject/signals'
import { classOfInstance, overrideSlotForAdopted } from '../gobject/types'
import { gtkType } from './functions'
import { isGtk4, watchPresses } from './key-events'

/** Who follows one widget's redraws. The references are weak, since a tree holds its widget. */
interface Followers {
  widget: WeakRef<object>
  tree?: WeakRef<AccessibleTree>
  /** Whether the input method or the Edit menu does, and whether it is about to be told. */
  editing?: 'idle' | 'due'
}

const followed = new Map<Address, Followers>()
const forget = new FinalizationRegistry<Address>(
  (address) => followed.get(address)?.widget.deref() ?? followed.delete(address),
)

function noteDrawn(address: Address): void {
  const followers = followed.get(address)
  const tree = followers?.tree?.deref()
  if (tree && !tree.root.defunct) tree.drawn()
  if (followers?.editing !== 'idle') return
  followers.editing = 'due'
  afterTime(streamInterval, () => {
    followers.editing = 'idle'
    noteChange(followers.widget.deref())
  })
}

let hasStarted = false

function hookGtk3(address: Address): void {
  // A handler of ours would be skipped once the author's had returned true, but a hook comes before them all.
  const onDraw = (argumentAt: (index: number) => Address): boolean => (noteDrawn(argumentAt(-1)), true)
  if (!hasStarted) emissionHook(gtkType('widget'), 'draw', 'A redraw', onDraw).start()
  // GTK emits the signal only for a widget that has a handler.
  connectByAddress(address, 'draw', addon.symbol('Gtk', 'gtk_false'), null, null, 1)
}

function hookGtk4(address: Address): void {
  overrideSlotForAdopted<(widget: Address, snapshot: Address) => void>(
    classOfInstance(address) + offsetOf('Gtk', 'WidgetClass', 'snapshot'),
    'void (pointer, pointer)',
    (inherited) => (widget, snapshot) => (inherited(widget, snapshot), noteDrawn(widget)),
  )
}

function followersOf(widget: object): Followers {
  const address = addressOf(widget)
  const known = followed.get(address)
  if (known?.widget.deref() === widget) return known
  const followers = { widget: new WeakRef(widget) }
  followed.set(address, followers)
  forget.register(widget, address)
  addon.adopt(widget)
  if (isGtk4()) hookGtk4(address)
  else hookGtk3(address)
  if (!hasStarted) watchPresses(noteInput)
  hasStarted = true
  return followers
}

/** Has a tree read again whenever its widget is drawn. */
export function followRedraws(tree: AccessibleTree): void {
  followersOf(tree.owner as object).tree = new WeakRef(tree)
}

/** Has a widget's watchers told of its redraws, a few times a second at most. */
export function followRedrawsOfText(widget: object): void {
  followersOf(widget).editing ??= 'idle'
}
