// What the screen reader understands. An app may bring its own toolkit, so this goes by the events that the reader
// has registered for. Versions are AT-SPI's minor ones: Orca 43 came with 2.46.

/** AT-SPI's list of who listens to what. */
export interface Registry {
  /** Whether a listener may come without `onRegistration` telling of it. */
  readonly isFiltered: boolean
  registrations(): [client: string, event: string][]
  onRegistration(listener: () => void): void
  /** Runs work from the main loop. */
  later(work: () => void): void
}

const oldest = 46

/** Every Orca asks for these, each by name. Inspectors and tests ask for a few events, or for whole families. */
const readersEvents = ['Object:StateChanged:Showing', 'Object:StateChanged:Busy', 'Object:TextCaretMoved:']

/** Nothing tells a later Orca from 48, so none is credited with more than 46 has. */
function versionOf(events: Set<string>): number {
  if (!events.has('Object:Announcement:')) return oldest
  return events.has('Document:AttributesChanged:') ? 52 : 50
}

export class ScreenReader {
  #registry: Registry | undefined
  #isConnected = false
  #isStale = false
  /** By bus name. Orca drops its listeners and adds them again as it moves between apps, so each keeps its best. */
  #readers = new Map<string, number>()
  /** It outlasts the reader, since a desktop that starts one again starts the same. */
  #version: number | undefined
  /** The newest forms that clients are given. */
  #limit = Infinity
  readonly #followers = new Set<WeakRef<object>>()
  readonly #updates = new WeakMap<object, (follower: never) => void>()
  readonly #forget = new FinalizationRegistry<WeakRef<object>>((gone) => this.#followers.delete(gone))

  get isFiltered(): boolean {
    return this.#registry?.isFiltered === true
  }

  /** Only the first call counts. */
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
    // A reader that comes unseen would keep what it read first, so that must suit any.
    this.#limit = this.#version ?? (registry.isFiltered ? oldest : Infinity)
    return this
  }

  #ask(): void {
    const byClient = new Map<string, Set<string>>()
    for (const [client, event] of this.#registry?.registrations() ?? [])
      byClient.set(client, (byClient.get(client) ?? new Set<string>()).add(event))
    const readers = [...byClient]
      .filter(([, events]) => readersEvents.every((event) => events.has(event)))
      .map(
        ([client, events]) => [client, Math.max(versionOf(events), this.#readers.get(client) ?? 0)] as const,
      )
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
    for (const follower of [...this.#followers].map((each) => each.deref()))
      if (follower) this.#updates.get(follower)?.(follower as never)
  }

  /** The reader's version as of now. Undefined while there has been no reader. */
  version(): number | undefined {
    if (this.#isStale || (this.#version === undefined && this.isFiltered)) this.#ask()
    return this.#version
  }

  /** The version whose roles and properties both the toolkit and the reader have. */
  sharedVersion(ofToolkit: number): number {
    return Math.min(ofToolkit, this.#limit)
  }

  /** Runs `update` whenever `sharedVersion` may have changed, for as long as the follower lives. */
  follow<Follower extends object>(follower: Follower, update: (follower: Follower) => void): void {
    if (this.#updates.has(follower)) return
    this.#updates.set(follower, update)
    const reference = new WeakRef(follower)
    this.#followers.add(reference)
    this.#forget.register(follower, reference)
  }
}

export const screenReader = new ScreenReader()

/** For a reader that never asks for help text, that follows the description, so that it is still said. */
export function joinHelp(description: string | undefined, help: string | undefined): string | undefined {
  if (!help || !description) return help || description
  return `${description}${/\p{Sentence_Terminal}$/u.test(description) ? '' : '.'} ${help}`
}
