// Scrolls a node into view.
import type { Accessible } from '../../atspi/accessible'
import { optional } from '../../atspi/errors'
import type { Rectangle } from '../../atspi/geometry'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import type { Session } from '../desktop/session'
import { extentsOf, isShown } from './visibility'

const mostPages = 200

interface Bar {
  value: Accessible['value']
  start: 'x' | 'y'
  size: 'width' | 'height'
}

/** A view's scroll bars. In GTK 4 the value may belong to a child of the bar. */
function barsOf(view: SnapshotNode): Bar[] {
  return view.children
    .filter(({ role }) => role === 'scrollbar')
    .flatMap((bar): Bar[] => {
      const range = bar.flatten().find(({ interfaces }) => interfaces.includes('value'))
      if (!range) return []
      const { value } = range.accessible
      const isAcross = [bar, range].some(({ states }) => states.includes('horizontal'))
      return [isAcross ? { value, start: 'x', size: 'width' } : { value, start: 'y', size: 'height' }]
    })
}

/** Brings what is outside a view to its middle. */
async function centre(bars: Bar[], target: Rectangle, view: Rectangle): Promise<void> {
  for (const { value, start, size } of bars) {
    const offset = target[start] - view[start]
    if (offset >= 0 && offset + target[size] <= view[size]) continue
    const [now, { min, max }] = await Promise.all([value.get(), value.range()])
    const wanted = now + offset + (target[size] - view[size]) / 2
    await value.set(Math.max(min, Math.min(wanted, max)))
  }
}

/**
 * Scrolls a page at a time until a node has extents, which GTK 3 gives only in view. If that fails, the bars are put
 * back.
 */
async function pageThrough([bar, ...others]: Bar[], node: SnapshotNode, view: Rectangle): Promise<boolean> {
  if (!bar) return (await extentsOf(node, 'window')) !== undefined
  const [before, { min, max }] = await Promise.all([bar.value.get(), bar.value.range()])
  if (await pageThrough(others, node, view)) return true
  const page = view[bar.size] * 0.8
  for (let index = 0; index < mostPages && min + index * page < max + page; index++) {
    await bar.value.set(Math.min(min + index * page, max))
    if (await pageThrough(others, node, view)) return true
  }
  await bar.value.set(before)
  return false
}

/**
 * Scrolls a node into view. GTK's own widgets cannot be asked to, so their scroll bars are set. The mouse wheel is not
 * used, since it would change any slider that passed under the pointer.
 */
export async function scrollIntoView(session: Session, node: SnapshotNode): Promise<void> {
  if (!node.interfaces.includes('component') || (await optional(node.accessible.component.scrollTo()))) {
    // The node may have scrolled within its widget while the widget is still out of view.
    if ((await session.place(node))?.visible) return
  }
  if (!node.states.includes('visible')) return
  const lineage = [node, ...node.ancestors()]
  for (const view of lineage.slice(1).filter(({ role }) => role === 'scroll-pane')) {
    // A page that is not chosen, or a hidden widget, is nowhere in the view.
    const between = lineage.slice(0, lineage.indexOf(view))
    const isHidden = ({ role, states }: SnapshotNode): boolean =>
      role === 'tab' && !states.includes('selected')
    if (between.slice(1).some(isHidden) || !(await isShown(view, session.application))) continue
    const [target, frame] = await Promise.all([extentsOf(node, 'window'), extentsOf(view, 'window')])
    if (!frame) continue
    if (target) await optional(centre(barsOf(view), target, frame))
    else {
      // An inner view must come into sight before what is in it can.
      const inner = between.slice(1).findLast(({ role }) => role === 'scroll-pane')
      await optional(pageThrough(barsOf(view), inner ?? node, frame))
    }
  }
}
