import type Atk = require('#atk')
import { type AccessibleLike, isAccessible } from '../../atk/accessible'
import { onFirstFocusTracker } from '../../atk/util/focus-trackers'
import { aKeyEvent, type KeyEvent } from '../../atk/util/key-events'
import { demandNoToolkit, dispatchKey, firstRoot, startToolkit, stopToolkit } from '../../atk/util/toolkit'
import { subscription, type Subscription } from '../../common/listeners'
import { assertValid, boolean, optional, record, string } from '../../common/rules'
import { emitNewWindow } from '../../description/queries/events'
import type {
  AnnounceOptions,
  AnyDescription,
  Description,
  PartOptions,
} from '../../description/schema/description'
import type { TableChange } from '../../description/schema/table'
import type { TextEdit } from '../../description/schema/text'
import { checkAnnouncement, reportTableChange, reportTextEdit } from '../../description/tree/reports'
import { lastOfAll } from '../../gobject/idle'
import { keepLoopRunning } from '../../gobject/main-loop'
import { ApplicationTree } from './application'
import { createPart } from './classes'
import { atkEvents } from './events'
import { announceFrom } from './screen-reader'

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

/** Events go nowhere until a client has woken the bridge, so it is then told what is already open. */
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
  demandNoToolkit()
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
    changed: () => tree?.refresh(),
    announce(message, announceOptions) {
      checkAnnouncement(message, announceOptions)
      if (isServing) announceFrom(root, message, announceOptions)
    },
    textEdited: (edit, partOptions) => reportTextEdit(tree, edit, partOptions),
    tableChanged: (change, partOptions) => reportTableChange(tree, change, partOptions),
    sendKey(event) {
      assertValid('sendKey', 'event', event, aKeyEvent)
      const { modifiers = 0, keycode = 0, timestamp = 0 } = event
      return dispatchKey({ ...event, modifiers, keycode, timestamp })
    },
  }
}
