// Serves an application that has no toolkit.
import Atk = require('#atk')
import { type AccessibleLike, isAccessible } from '../../atk/accessible'
import { aKeyEvent, type KeyEvent } from '../../atk/util/key-events'
import { onFirstFocusTracker } from '../../atk/util/listeners'
import { assertNoToolkit, dispatchKey, firstRoot, startToolkit, stopToolkit } from '../../atk/util/toolkit'
import { subscription, type Subscription } from '../../common/listeners'
import { assertValid, boolean, explain, optional, record, string } from '../../common/rules'
import { boundsOf, opposite } from '../../description/queries/component'
import { emitNewWindow, noteInput } from '../../description/queries/events'
import { checkDescription, plainDescription } from '../../description/schema/checks'
import type {
  AnnounceOptions,
  AnyDescription,
  Description,
  PartOptions,
} from '../../description/schema/description'
import type { Point } from '../../description/schema/fields'
import { overlay } from '../../description/schema/plain-view'
import type { TableChange } from '../../description/schema/table'
import type { TextEdit } from '../../description/schema/text'
import type { AccessibleNode } from '../../description/tree/node'
import { checkAnnouncement, reportTableChange, reportTextEdit } from '../../description/tree/reports'
import { AccessibleTree } from '../../description/tree/tree'
import { lastOfAll } from '../../gobject/idle'
import { keepLoopRunning } from '../../gobject/node-loop'
import { createPart } from './classes'
import { atkEvents } from './events'
import { AtkHost } from './host'
import { announceFrom } from './screen-reader'

/** The host of a tree with no toolkit. Its coordinates are the screen's, and its clipboard is its own. */
class ApplicationHost extends AtkHost {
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
class ApplicationTree extends AccessibleTree {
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

/** How to serve an application. */
export interface ServeOptions<Owner> {
  /** `this` in the description's functions. */
  owner?: Owner
  /** The toolkit that clients see the app as made with. Defaults to `gtk-access`. */
  toolkitName?: string
  /** That toolkit's version. */
  toolkitVersion?: string
  /**
   * Whether to run a GLib main loop until `dispose`, if you have not started one by the next tick. Defaults to true.
   */
  runLoop?: boolean
}

/** An application that is on the bus. Disposing takes it off. */
export interface ServedApplication extends Subscription {
  /** The application's accessible. */
  readonly root: Atk.Object
  /** Sends the events for whatever in the description now reads differently. */
  changed(): void
  /** Asks the screen reader to say something. */
  announce(message: string, options?: AnnounceOptions): void
  /** Reports one edit to a text, which spares comparing the whole of it. */
  textEdited(edit: TextEdit, options?: PartOptions): void
  /** Reports rows or columns that were inserted, deleted or reordered. */
  tableChanged(change: TableChange, options?: PartOptions): void
  /** Shows a key to the screen reader and the key listeners. If it returns true, one consumed it. */
  sendKey(event: Pick<KeyEvent, 'type' | 'keyval' | 'text'> & Partial<KeyEvent>): boolean
}

const serveOptions = optional(
  record({ owner: () => undefined, toolkitName: string, toolkitVersion: string, runLoop: boolean }),
)

/** Emits the events for what is already open, since events go nowhere until a client has woken the bridge. */
function introduce(tree: ApplicationTree): void {
  for (const window of tree.windows) emitNewWindow(atkEvents, window)
  if (tree.focused?.parent) atkEvents.focus(tree.focused, true)
}

/**
 * Puts an application on the accessibility bus with no toolkit: a description, whose coordinates are the
 * screen's, or an accessible of your own. A process can serve one at a time, and none once GTK 3 has started.
 * @throws on macOS, which has no such bus.
 */
export function serveAccessible<Owner = undefined>(
  application: Description<Owner> | AccessibleLike,
  options?: ServeOptions<Owner>,
): ServedApplication {
  assertValid('serveAccessible', 'options', options, serveOptions)
  if (process.platform === 'darwin') {
    throw new Error(
      'serveAccessible: macOS has no AT-SPI, and VoiceOver does not read ATK; call this only on other systems',
    )
  }
  assertNoToolkit()
  const tree = isAccessible(application)
    ? undefined
    : new ApplicationTree(application as AnyDescription, options?.owner)
  const root = tree
    ? (tree.root.atkObject = createPart(tree.root, firstRoot(), tree.isPlaceless))
    : (application as Atk.Object)
  const introduceSoon = (): unknown => tree && lastOfAll(() => introduce(tree))
  const isAgain = firstRoot() !== undefined
  const woken = onFirstFocusTracker(introduceSoon)
  try {
    startToolkit({ root, name: options?.toolkitName ?? 'gtk-access', version: options?.toolkitVersion ?? '' })
  } catch (error) {
    woken.dispose()
    throw error
  }
  if (isAgain) introduceSoon()
  const loop = options?.runLoop === false ? undefined : keepLoopRunning()
  let isServing = true
  const { dispose } = subscription(() => {
    isServing = false
    woken.dispose()
    tree?.root.retire()
    stopToolkit()
    loop?.dispose()
  })
  return {
    root,
    dispose,
    changed: () => tree?.changed(),
    announce(message, announceOptions) {
      checkAnnouncement(message, announceOptions)
      if (isServing) announceFrom(root, message, announceOptions)
    },
    textEdited: (edit, partOptions) => reportTextEdit(tree, edit, partOptions),
    tableChanged: (change, partOptions) => reportTableChange(tree, change, partOptions),
    sendKey(event) {
      assertValid('sendKey', 'event', event, aKeyEvent)
      const { modifiers = 0, keycode = 0, timestamp = 0 } = event
      if (event.type === 'press') noteInput()
      return dispatchKey({ ...event, modifiers, keycode, timestamp })
    },
  }
}
