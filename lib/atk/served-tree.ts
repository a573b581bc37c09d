import { explain } from '../common/rules'
import type { AccessibleNode, AnyDescription } from '../description/node'
import { overlay } from '../description/plain-view'
import { checkDescription, plainDescription } from '../description/schema'
import { AccessibleTree } from '../description/tree'
import { ServedHost } from './served-host'

/** The tree of an application that has no toolkit. */
export class ServedTree extends AccessibleTree {
  constructor(description: AnyDescription, owner: unknown) {
    const found = checkDescription(description)
    if (found) throw new TypeError(`serveAccessible: ${explain('', found)}`)
    const full = overlay<AnyDescription>({ role: 'application' }, plainDescription(description))
    const label = typeof full.name === 'string' ? full.name : 'The application'
    super(new ServedHost(), owner, label, full)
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
