// Goes round a window with the Tab key.
import { optional } from '../../atspi/errors'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { chordKeysyms, type Session } from '../desktop/session'
import type { ScreenWindow } from '../screen/screen'
import { topLevelOf } from './placement'

// A round of the Tab key has at most one stop for each node. These extra presses allow for nodes that appear on the
// way.
const sparePresses = 500
// Some widgets take the focus without showing it on the bus, so a repeat is not yet a full circle.
const mostRepeats = 12

/** The key that moves the focus on. A text view would take a plain Tab as text. */
function keyToLeave(focused: SnapshotNode[]): string {
  const takesTab = focused.some(({ states }) => states.includes('multiline') && states.includes('editable'))
  return takesTab ? 'Control+Tab' : 'Tab'
}

/** Yields each key for the caller to press, until the focus is back at a stop that it has left. */
export async function* tabRound(session: Session): AsyncGenerator<string> {
  const left = new Set<string>()
  let previous: string | undefined
  for (let presses = 0, repeats = 0, most = 0; presses < (most || 1); presses++) {
    const windows = (await session.tree()).children
    const active = windows.filter(({ states }) => states.includes('active'))
    const nodes = (active.length > 0 ? active : windows).flatMap((window) => window.flatten())
    most ||= nodes.length + sparePresses
    const focused = nodes.filter(({ states }) => states.includes('focused'))
    const stop = focused.map(({ accessible }) => accessible.id).join()
    if (left.has(stop)) return
    repeats = stop === previous ? repeats + 1 : 0
    const hasElsewhere = nodes.some(
      ({ states }) => states.includes('focusable') && !states.includes('focused'),
    )
    if (repeats >= (hasElsewhere ? mostRepeats : 1)) return
    if (previous && stop !== previous) left.add(previous)
    previous = stop
    yield keyToLeave(focused)
  }
}

/** Presses Tab round a window, and yields the nodes that have the focus at each stop, outermost first. */
export async function* tabStops(
  session: Session,
  within: SnapshotNode,
  window: ScreenWindow,
): AsyncGenerator<SnapshotNode[]> {
  const top = (topLevelOf(within) ?? within).accessible
  const seen = new Set<string>()
  const most = (topLevelOf(within) ?? within).flatten().length + sparePresses
  for (let presses = 0, repeats = 0; presses < most && repeats < mostRepeats; presses++) {
    const nodes = (await optional(top.snapshot()))?.flatten() ?? []
    const focused = nodes.filter(({ states }) => states.includes('focused'))
    yield focused
    const stop = focused.map(({ accessible }) => accessible.id).join()
    repeats = seen.has(stop) ? repeats + 1 : 0
    seen.add(stop)
    await session.press([chordKeysyms(keyToLeave(focused))], window)
  }
}
