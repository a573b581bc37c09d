// Has a widget's tree read again when the widget is drawn. Nothing is hooked until a client needs a tree, so until then a
// frame runs none of our script.
import { noteInput } from '../description/tree/streams/pacer'
import type { AccessibleTree } from '../description/tree/tree'
import { addon, type Address } from '../gobject/addon'
import { offsetOf } from '../gobject/memory'
import { connectByAddress, emissionHook } from '../gobject/signals'
import { classOfInstance, overrideSlotForAdopted } from '../gobject/types'
import { gtkType } from './functions'
import { isGtk4, watchPresses } from './key-events'

/** The trees are held weakly, since each holds its widget. */
const trees = new Map<Address, WeakRef<AccessibleTree>>()
const forget = new FinalizationRegistry<Address>(
  (widget) => trees.get(widget)?.deref() ?? trees.delete(widget),
)

let hasStarted = false

function noteDrawn(widget: Address): void {
  const tree = trees.get(widget)?.deref()
  if (tree && !tree.root.defunct) tree.drawn()
}

function watchGtk3(widget: Address): void {
  // A handler of ours would be skipped once the author's had returned true, but a hook comes before them all.
  const onDraw = (argumentAt: (index: number) => Address): boolean => (noteDrawn(argumentAt(-1)), true)
  if (!hasStarted) emissionHook(gtkType('widget'), 'draw', 'A redraw', onDraw).start()
  // GTK emits the signal only for a widget that has a handler.
  connectByAddress(widget, 'draw', addon.symbol('Gtk', 'gtk_false'), null, null, 1)
}

function watchGtk4(widget: Address): void {
  overrideSlotForAdopted<(widget: Address, snapshot: Address) => void>(
    classOfInstance(widget) + offsetOf('Gtk', 'WidgetClass', 'snapshot'),
    'void (pointer, pointer)',
    (inherited) => (each, snapshot) => (inherited(each, snapshot), noteDrawn(each)),
  )
}

/** Starts to follow a widget's redraws, for as long as its tree lasts. The addon must have adopted the widget. */
export function followRedraws(widget: Address, tree: AccessibleTree): void {
  trees.set(widget, new WeakRef(tree))
  forget.register(tree, widget)
  if (isGtk4()) watchGtk4(widget)
  else watchGtk3(widget)
  if (!hasStarted) watchPresses(noteInput)
  hasStarted = true
}
