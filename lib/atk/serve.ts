import type Atk = require('#atk')
import { tellOfNewWindow } from '../description/events'
import type { AccessibleNode, AnyDescription } from '../description/node'
import { checkAnnouncement, reportTableChange, reportTextEdit } from '../description/reports'
import { boolean, demand, explain, optional, record, string } from '../common/rules'
import { checkDescription } from '../description/schema'
import { type Subscription, subscription } from '../common/subscription'
import { AccessibleTree } from '../description/tree'
import type { AnnounceOptions, Description, PartOptions } from '../description/types/description'
import type { TableChange } from '../description/types/table'
import type { TextEdit } from '../description/types/text'
import { lastOfAll } from '../gobject/idle'
import { keepLoopRunning } from '../gobject/main-loop'
import { type AccessibleLike, isAccessible } from './accessible'
import { announceFrom } from './announce'
import { atkEvents } from './described/events'
import { createPart } from './described/parts'
import { ServedHost } from './served-host'
import { onFirstFocusTracker } from './util/focus-trackers'
import { aKeyEvent, type KeyEvent } from './util/key-events'
import { demandNoToolkit, dispatchKey, firstRoot, startToolkit, stopToolkit } from './util/toolkit'

/** How to serve an application. */
export interface ServeOptions<Owner> {
  /** `this` in the description's functions. */
  owner?: Owner
  /** What clients are told that the app is made with. Defaults to `gtk-access`. */
  toolkitName?: string
  /** Its version. */
  toolkitVersion?: string
  /** Whether to run a GLib main loop until `dispose`, if you have not started one by the next tick. Defaults to true. */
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
  /** Tells of one edit to a text, which spares comparing the whole of it. */
  textEdited(edit: TextEdit, options?: PartOptions): void
  /** Tells of rows or columns that were inserted, deleted or reordered. */
  tableChanged(change: TableChange, options?: PartOptions): void
  /** Shows a key to the screen reader and the key listeners. If it returns true, one consumed it. */
  sendKey(event: Pick<KeyEvent, 'type' | 'keyval' | 'text'> & Partial<KeyEvent>): boolean
}

const serveOptions = optional(
  record({ owner: () => undefined, toolkitName: string, toolkitVersion: string, runLoop: boolean }),
)

const windowsOf = ({ children }: AccessibleNode): AccessibleNode[] =>
  children && !children.isLazy && children.count() > 0 ? children.made() : []

function startTree(description: AnyDescription, owner: unknown): AccessibleTree {
  const found = checkDescription(description)
  if (found) throw new TypeError(`serveAccessible: ${explain('', found)}`)
  // Unless the author says otherwise, the focus is in the window that is active.
  const activeWindow = (): number =>
    windowsOf(tree.root).findIndex((node) => node.read('window.active', node.description.window?.active))
  const full = {
    ...description,
    role: description.role ?? 'application',
    activeChild: description.activeChild ?? activeWindow,
  }
  const label = typeof description.name === 'string' ? description.name : 'The application'
  const tree: AccessibleTree = new AccessibleTree(new ServedHost(), owner, label, full)
  tree.root.start()
  tree.setState({ focused: true })
  return tree
}

/** Events go nowhere until a client has woken the bridge, so it is then told what is already open. */
function introduce(tree: AccessibleTree): void {
  for (const window of windowsOf(tree.root)) tellOfNewWindow(atkEvents, window)
  if (tree.focused?.parent) atkEvents.focus(tree.focused, true)
}

/**
 * Puts an application on the accessibility bus with no toolkit: a description, whose coordinates are the
 * screen's, or an accessible of your own. A process can serve one at a time, and none once GTK 3 has started.
 */
export function serveAccessible<Owner = undefined>(
  application: Description<Owner> | AccessibleLike,
  options?: ServeOptions<Owner>,
): ServedApplication {
  demand('serveAccessible', 'options', options, serveOptions)
  demandNoToolkit()
  const tree = isAccessible(application)
    ? undefined
    : startTree(application as AnyDescription, options?.owner)
  const root = tree ? (tree.root.peer = createPart(tree.root, firstRoot())) : (application as Atk.Object)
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
    changed: () => tree?.refresh(),
    announce(message, announceOptions) {
      checkAnnouncement(message, announceOptions)
      if (isServing) announceFrom(root, message, announceOptions)
    },
    textEdited: (edit, partOptions) => reportTextEdit(tree, edit, partOptions),
    tableChanged: (change, partOptions) => reportTableChange(tree, change, partOptions),
    sendKey(event) {
      demand('sendKey', 'event', event, aKeyEvent)
      const { modifiers = 0, keycode = 0, timestamp = 0 } = event
      return dispatchKey({ ...event, modifiers, keycode, timestamp })
    },
  }
}
