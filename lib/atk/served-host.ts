import Atk = require('#atk')
import { boundsOf, opposite } from '../description/geometry'
import type { AccessibleNode } from '../description/node'
import type { Point } from '../description/types/common'
import { AtkHost } from './described/host'

/** A tree with no toolkit. Its coordinates are the screen's, and its clipboard is its own. */
export class ServedHost extends AtkHost {
  #clipboard: string | undefined

  grabFocus(): boolean {
    return true
  }

  origin(node: AccessibleNode, coords: Atk.CoordType): Point | undefined {
    let window: AccessibleNode | undefined = node
    while (window && !window.description.window) window = window.parent
    return (coords === Atk.CoordType.WINDOW && window && opposite(boundsOf(window))) || { x: 0, y: 0 }
  }

  area(): undefined {
    return undefined
  }

  /** Orca does that only for the toolkits that it knows. */
  presentsAlert(): boolean {
    return false
  }

  copy(text: string): void {
    this.#clipboard = text
  }

  paste(use: (text: string) => void): void {
    if (this.#clipboard !== undefined) use(this.#clipboard)
  }
}
