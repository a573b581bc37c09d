// Every Orca: finds out which version is running, for the other work-arounds.
//
// An app may bring its own toolkit, so we go by the events that Orca has registered for, not by what is installed.
import { EventListeners } from '../tree/listeners'
import type { AccessibleNode } from '../tree/node'
import type { AccessibleTree } from '../tree/tree'

/** AT-SPI's list of who listens to what. */
export interface Registry {
  /** Whether a sandbox hides the registry's signals, so that a listener may register with no `onRegistration`. */
  readonly isFiltered: boolean
  registrations(): [client: string, event: string][]
  onRegistration(listener: () => void): void
  /** Runs work from the main loop. */
  later(work: () => void): void
}

/** Each Orca is numbered by the minor version of the AT-SPI that it came with. Orca 48 looks like 47, and 51 like 49. */
export const [orca43, orca45, orca46, orca47, orca49] = [46, 50, 52, 54, 58]

/** Every Orca registers for these events by name. Inspectors and tests register for fewer, or for whole families. */
const readersEvents = ['Object:StateChanged:Showing', 'Object:StateChanged:Busy', 'Object:TextCaretMoved:']

/** `known` is the highest version seen of this client. Orca 46 drops the event that marks it before its others. */
function versionOf(events: Set<string>, known: number): number {
  if (known === orca46) return known
  if (!events.has('Object:Announcement:')) return orca43
  if (events.has('Object:StateChanged:InvalidEntry')) return orca49
  if (!events.has('Document:AttributesChanged:')) return orca45
  return events.has('Focus::') ? orca46 : orca47
}

export class ScreenReader {
  #registry: Registry | undefined
  #isConnected = false
  #isStale = false
  readonly #listeners = new EventListeners()
  /** Each reader's version, by bus name. Orca re-registers as it moves between apps, so the highest seen is kept. */
  #readers = new Map<string, number>()
  /** The oldest reader's version. It is kept after the reader exits, since a desktop will restart the same one. */
  #version: number | undefined
  /** The newest version whose roles and properties clients are given. */
  #limit = Infinity
  readonly #watchers = new Set<WeakRef<object>>()
  readonly #updates = new WeakMap<object, (watcher: never) => void>()
  readonly #forget = new FinalizationRegistry<WeakRef<object>>((gone) => this.#watchers.delete(gone))

  get isFiltered(): boolean {
    return this.#registry?.isFiltered === true
  }

  /** Connects to the registry. Later calls do nothing. */
  connect(open: () => Registry | undefined): this {
    if (this.#isConnected) return this
    this.#isConnected = true
    const registry = (this.#registry = open())
    if (!registry) return this
    registry.onRegistration(() => {
      if (!this.#isStale) registry.later(() => this.#update())
      this.#isStale = true
    })
    this.#ask()
    // Behind a filter a reader may start unnoticed and cache what it reads, so the answers must suit the oldest.
    this.#limit = this.#version ?? (registry.isFiltered ? orca43 : Infinity)
    return this
  }

  #ask(): void {
    const byClient = new Map<string, Set<string>>()
    for (const [client, event] of this.#registry?.registrations() ?? [])
      byClient.set(client, (byClient.get(client) ?? new Set<string>()).add(event))
    this.#listeners.update(byClient)
    const readers = [...byClient]
      .filter(([, events]) => readersEvents.every((event) => events.has(event)))
      .map(([client, events]) => {
        const known = this.#readers.get(client) ?? 0
        return [client, Math.max(versionOf(events, known), known)] as const
      })
    if (readers.length === 0) return
    this.#readers = new Map(readers)
    this.#version = Math.min(...this.#readers.values())
  }

  #update(): void {
    this.#isStale = false
    this.#ask()
    const version = this.#version ?? Infinity
    const limit = this.isFiltered ? Math.min(this.#limit, version) : version
    if (limit === this.#limit) return
    this.#limit = limit
    for (const watcher of [...this.#watchers].map((each) => each.deref()))
      if (watcher) this.#updates.get(watcher)?.(watcher as never)
  }

  /** The reader's version as of now. Undefined while there has been no reader. */
  version(): number | undefined {
    if (this.#isStale || (this.#version === undefined && this.isFiltered)) this.#ask()
    return this.#version
  }

  /** The version as of the last call to the registry. */
  get knownVersion(): number | undefined {
    return this.#version
  }

  /** Whether any client may want an event, such as `object:text-changed:insert`. Behind a filter, any may. */
  isListenedFor(event: string): boolean {
    if (!this.#registry || this.isFiltered) return true
    if (this.#isStale && !this.#listeners.want(event)) this.#ask()
    return this.#listeners.want(event)
  }

  /** The version whose roles and properties both the toolkit and the reader have. */
  sharedVersion(ofToolkit: number): number {
    return Math.min(ofToolkit, this.#limit)
  }

  /** Runs `update` whenever `sharedVersion` may have changed, for as long as the watcher lives. */
  watch<Watcher extends object>(watcher: Watcher, update: (watcher: Watcher) => void): void {
    if (this.#updates.has(watcher)) return
    this.#updates.set(watcher, update)
    const reference = new WeakRef(watcher)
    this.#watchers.add(reference)
    this.#forget.register(watcher, reference)
  }
}

export const screenReader = new ScreenReader()

/** Clients cache a role, and a switch's depends on the version. */
function notifySwitchRoles(node: AccessibleNode): void {
  if (node.role() === 'switch') node.notify({ type: 'role' })
  for (const part of node.children?.made() ?? []) notifySwitchRoles(part)
}

function readAgain(tree: AccessibleTree): void {
  // A tree that was never started has given clients nothing to correct.
  if (tree.root.snapshot) tree.refresh(() => notifySwitchRoles(tree.root))
}

function watchedReader(tree: AccessibleTree): ScreenReader {
  const reader = tree.host.screenReader()
  reader.watch(tree, readAgain)
  return reader
}

/** The version that a node's role and properties are given for. The tree refreshes if that changes. */
export function sharedVersionOf({ tree }: AccessibleNode): number {
  return watchedReader(tree).sharedVersion(tree.host.atspiVersion)
}

/** The running screen reader's version, whatever the toolkit's. Undefined while there has been no reader. */
export function readerVersionOf({ tree }: AccessibleNode): number | undefined {
  return watchedReader(tree).version()
}

/** The same, as far as it is known with no call to the registry. */
export const knownReaderOf = ({ tree }: AccessibleNode): number | undefined =>
  watchedReader(tree).knownVersion

/** The oldest reader that may have cached a node's role, found with no call to the registry. Infinity for none. */
export const oldestReaderOf = ({ tree }: AccessibleNode): number =>
  watchedReader(tree).sharedVersion(Infinity)

/** Whether the screen reader is Orca 43 or 44. */
export const isOrca43 = (node: AccessibleNode): boolean => (readerVersionOf(node) ?? Infinity) < orca45

/** Whether help text has a property of its own, for clients of this version. */
export const hasHelpProperty = (sharedVersion: number): boolean => sharedVersion >= orca46
