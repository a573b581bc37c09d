import { optional } from '../atspi/errors'
import type { SnapshotNode } from '../atspi/snapshot-node'
import { topLevelOf } from './placement'
import type { XWindow } from './screen/windows'
import { chordKeysyms, type Session } from './session'

const mostPresses = 500
// Some widgets take the focus without showing it on the bus, so a repeat is not yet a full circle.
const mostRepeats = 12

/** Presses Tab round a window, and yields the nodes that have the focus at each stop, outermost first. */
export async function* tabStops(
  session: Session,
  within: SnapshotNode,
  window: XWindow,
): AsyncGenerator<SnapshotNode[]> {
  const top = (topLevelOf(within) ?? within).accessible
  const seen = new Set<string>()
  for (let presses = 0, repeats = 0; presses < mostPresses && repeats < mostRepeats; presses++) {
    const nodes = (await optional(top.snapshot()))?.flatten() ?? []
    const focused = nodes.filter(({ states }) => states.includes('focused'))
    yield focused
    const stop = focused.map(({ accessible }) => accessible.id).join()
    repeats = seen.has(stop) ? repeats + 1 : 0
    seen.add(stop)
    // A text view would take a plain Tab as text.
    const takesTab = focused.some(({ states }) => states.includes('multiline') && states.includes('editable'))
    await session.press([chordKeysyms(takesTab ? 'Control+Tab' : 'Tab')], window)
  }
}
