import type { Change } from '../host'
import type { AccessibleNode } from '../node'
import type { AccessibleTree } from '../tree'
import { hasRegion } from './regions'
import { Speaker } from './speaker'
import { openRegions } from './survey'

/** A tree's live regions. It does nothing while the tree has none. */
export class LiveRegions {
  #mayHaveAny = false
  #wasShowing = false
  /** Made when the first region is found. */
  #speakers: Speaker[] | undefined
  /** Lazy collections are never searched for regions, but one in which a change has brought some is watched. */
  #watched: WeakSet<AccessibleNode> | undefined

  constructor(private readonly tree: AccessibleTree) {}

  #wake(): Speaker[] {
    const watched = (this.#watched ??= new WeakSet())
    return (this.#speakers ??= (['assertive', 'polite'] as const).map(
      (priority) => new Speaker(this.tree, priority, watched),
    ))
  }

  /** For each node, once it has taken its first reading. */
  admit(node: AccessibleNode): void {
    const { parent, description } = node
    if (!parent) return this.#start()
    if (!this.tree.busy || !parent.children?.isLazy || !hasRegion(description, false)) return
    this.#wake()
    this.#watched?.add(parent)
  }

  #start(): void {
    const { root, state } = this.tree
    this.#mayHaveAny = hasRegion(root.description, true)
    this.#wasShowing = state.showing
    if (!this.#mayHaveAny || !openRegions(root)) return
    // A widget that is an alert, and is showing before its tree starts, has told no one of it.
    const isNews = state.showing && root.role() === 'alert'
    for (const speaker of this.#wake()) {
      if (isNews) speaker.speakSoon()
      else speaker.start()
    }
  }

  record(node: AccessibleNode, change: Change): void {
    if (this.#speakers) for (const speaker of this.#speakers) speaker.record(node, change)
  }

  /** For when a refresh has sent its events. */
  sync(): void {
    const { root, state, focused } = this.tree
    const isShown = state.showing && !this.#wasShowing
    this.#wasShowing = state.showing
    if (root.defunct) return
    const hasAny = this.#mayHaveAny && openRegions(root)
    if (hasAny && !this.#speakers) {
      this.#wake()
      // The first region may have taken the focus as it came.
      if (focused) this.record(focused, { type: 'focus', focused: true })
    }
    for (const speaker of this.#speakers ?? []) {
      if (isShown) speaker.recordShown()
      speaker.speakSoon()
    }
  }
}
