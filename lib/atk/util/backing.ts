// ATK drops a reference to a GObjectAccessible when the object that it stands for goes.
import { addressOf } from '../../gobject/addon'
import { ref, unref } from '../../gobject/lifetime'

const withReference = new WeakSet<object>()

/** Adds that reference, so that ATK does not drop node-gtk's. */
export function referForBacking(accessible: object): void {
  ref(accessible)
  withReference.add(accessible)
}

/** Takes it back from what a factory made, since the factory hands ATK one of its own. */
export function unreferForBacking(accessible: object): void {
  if (withReference.delete(accessible)) unref(addressOf(accessible))
}
