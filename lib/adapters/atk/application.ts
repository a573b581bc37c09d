import Atk = require('#atk')
import { explain } from '../../common/rules'
import { boundsOf, opposite } from '../../description/queries/component'
import { checkDescription, plainDescription } from '../../description/schema/checks'
import type { AnyDescription } from '../../description/schema/description'
import type { Point } from '../../description/schema/fields'
import { overlay } from '../../description/schema/plain-view'
import type { AccessibleNode } from '../../description/tree/node'
import { AccessibleTree } from '../../description/tree/tree'
import { AtkHost } from './host'

/** A tree with no toolkit. Its coordinates are the screen's, and its clipboard is its own. */
export class ApplicationHost extends AtkHost {
  readonly toolkit = 'other'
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

  copy(text: string): void {
    this.#clipboard = text
  }

  paste(use: (text: string) => void): void {
    if (this.#clipboard !== undefined) use(this.#clipboard)
  }
}

/** The tree of an application that has no toolkit. */
export class ApplicationTree extends AccessibleTree {
  constructor(description: AnyDescription, owner: unknown) {
    const found = checkDescription(description)
    if (found) throw new TypeError(`serveAccessible: ${explain('', found)}`)
    const full = overlay<AnyDescription>({ role: 'application' }, plainDescription(description))
    const label = typeof full.name === 'string' ? full.name : 'The application'
    super(new ApplicationHost(), owner, label, full)
    this.root.start()
    this.setState({ focused: true })
  }

  get windows(): AccessibleNode[] {
    const { children } = this.root
    return children && !children.isLazy && children.count() > 0 ? children.made() : []
  }

  /** Whether the root stands for the process alone, as a GTK app's does, and so has no place, states or focus. */
  get isPlaceless(): boolean {
    const { role, bounds } = this.root.description
    return role === 'application' && bounds === undefined
  }

  /** Unless the author says otherwise, the focus is in the window that is active. */
  protected override activePartOf(node: AccessibleNode): AccessibleNode | undefined {
    if (node.parent || node.description.activeChild !== undefined) return super.activePartOf(node)
    return this.windows.find((window) => window.read('window.active', window.description.window?.active))
  }

  protected override findFocus(): AccessibleNode | undefined {
    const found = super.findFocus()
    return found === this.root && this.isPlaceless ? undefined : found
  }
}
