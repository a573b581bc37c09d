// Decides when a tree's live regions speak. After a refresh, a `Speaker` reads the regions (content.ts), compares them
// with its last reading (changes.ts), and announces the difference as one message.
import { toTransportable } from '../../../common/code-points'
import { noteAnnouncement, timeToWait } from '../../orca/announcements'
import type { Change } from '../host'
import type { AccessibleNode } from '../node'
import { isPopupPlace } from '../places'
import type { AccessibleTree } from '../tree'
import { findChanges, type RegionChanges } from './changes'
import { type Content, ContentReader } from './content'
import { noteSpoken, wasAnnounced } from './echoes'
import { Journal } from './journal'
import { type Phrase, PhraseFinder, toSpeech } from './phrases'
import { hasRegion, makeRegions, type Priority } from './regions'
import { Streams, timePerCharacter } from './streams'

/** A tree's live regions. It does nothing while the tree has none. */
export class LiveRegions {
  #mayHaveAny = false
  #wasShowing = false
  /** One for each priority, made when the first region is found. */
  #speakers: Speaker[] | undefined
  /** The lazy collections in which a refresh has made a region, and the nodes above them. No other is searched. */
  #lazyHolders: WeakSet<AccessibleNode> | undefined
  /** The open popups. Each is read apart, as it may hang from any row of a long collection. */
  #popups: AccessibleNode[] = []

  constructor(private readonly tree: AccessibleTree) {}

  #ensureSpeakers(): Speaker[] {
    const lazyHolders = (this.#lazyHolders ??= new WeakSet())
    return (this.#speakers ??= (['assertive', 'polite'] as const).map(
      (priority) => new Speaker(this.tree, priority, lazyHolders, () => this.#popups),
    ))
  }

  /** Looks for regions in a node that has just started. */
  add(node: AccessibleNode): void {
    const { parent, description } = node
    if (!parent) return this.#start()
    if (isPopupPlace(node.place)) return void this.#popups.push(node)
    if (!this.tree.busy || !parent.children?.isLazy || !hasRegion(description, false)) return
    this.#ensureSpeakers()
    for (let above: AccessibleNode | undefined = parent; above; above = above.parent)
      this.#lazyHolders?.add(above)
  }

  #start(): void {
    const { root, state } = this.tree
    this.#mayHaveAny = hasRegion(root.description, true)
    this.#wasShowing = state.showing
    if (!this.#makeRegions()) return
    // An alert widget that was showing before its tree started has not been spoken yet.
    const isUnspoken = state.showing && root.role() === 'alert'
    for (const speaker of this.#ensureSpeakers()) {
      if (isUnspoken) speaker.speakSoon()
      else speaker.start()
    }
  }

  /** Makes the parts that are in a region or lead to one. False if there is no region. */
  #makeRegions(): boolean {
    let found = this.#mayHaveAny && makeRegions(this.tree.root)
    if (this.#popups.length > 0) this.#popups = this.#popups.filter(({ defunct }) => !defunct)
    for (const popup of this.#popups)
      if (hasRegion(popup.description, true)) found = makeRegions(popup) || found
    return found
  }

  record(node: AccessibleNode, change: Change): void {
    if (this.#speakers) for (const speaker of this.#speakers) speaker.record(node, change)
  }

  /** Schedules speech for whatever has changed. Call it once a refresh has emitted its events. */
  sync(): void {
    const { root, state, focused } = this.tree
    const isShown = state.showing && !this.#wasShowing
    this.#wasShowing = state.showing
    if (root.defunct) return
    const hasAny = this.#makeRegions()
    if (hasAny && !this.#speakers) {
      this.#ensureSpeakers()
      // The first region may have taken the focus as it appeared, before there was a journal to record that.
      if (focused) this.record(focused, { type: 'focus', focused: true })
    }
    for (const speaker of this.#speakers ?? []) {
      if (isShown) speaker.recordShown()
      speaker.speakSoon()
    }
  }
}

/** Roughly how long speech takes, and how far ahead of the voice a message may be sent, in milliseconds. */
const timePerMessage = 200
const maxLead = 1500
/** While the voice is busy, regions that keep changing are read this often, in case a stream has begun. */
const lookInterval = 250

/**
 * Speaks the regions of one priority, no faster than a listener can hear them. Nothing is queued: when the voice is
 * free, the regions are compared with how they read when it last spoke. Only a stream's sentences go as they come, and
 * wait in the screen reader's own queue, which any key empties.
 */
class Speaker {
  #last = new Map<AccessibleNode, Content>()
  #journal = new Journal()
  #freeAt = 0
  readonly #streams = new Streams()
  /** When the regions will next be read, and when they last were. */
  #wakeAt = Infinity
  #readAt = -Infinity
  /** The times of the first refresh since it last spoke, and of the last. */
  #firstChangeAt: number | undefined
  #lastChangeAt = 0
  /** How many refreshes there have been since the last reading. */
  #changeCount = 0

  constructor(
    private readonly tree: AccessibleTree,
    private readonly priority: Priority,
    private readonly lazyHolders: WeakSet<AccessibleNode>,
    private readonly popups: () => AccessibleNode[],
  ) {}

  /** The content of the widget and of each popup, by its node. */
  #read(): Map<AccessibleNode, Content> {
    const reader = new ContentReader(this.priority, this.lazyHolders)
    const tops = [this.tree.root, ...this.popups()].filter(({ defunct }) => !defunct)
    return new Map(tops.flatMap((top) => reader.read(top) ?? []).map((content) => [content.node, content]))
  }

  /** Takes the first reading, which is not spoken. */
  start(): void {
    this.#last = this.#read()
  }

  record(node: AccessibleNode, change: Change): void {
    this.#journal.record(node, change)
  }

  recordShown(): void {
    this.#journal.recordShown(this.tree.root)
  }

  /** Schedules a message. It always waits for the main loop, so that a burst of changes makes one message. */
  speakSoon(): void {
    const now = (this.#lastChangeAt = performance.now())
    this.#firstChangeAt ??= now
    this.#changeCount++
    this.#wakeBy(Math.min(this.#freeAt - maxLead, this.#readAt + lookInterval))
  }

  #wakeBy(time: number): void {
    const now = performance.now()
    const wakeAt = Math.max(time, now)
    if (wakeAt >= this.#wakeAt) return
    this.#wakeAt = wakeAt
    this.tree.host.wait(Math.ceil(wakeAt - now), Speaker.#wakeLater(new WeakRef(this), wakeAt))
  }

  /** Makes the timer's callback. It is static and holds a weak reference, so as not to keep the widget alive. */
  static #wakeLater(speaker: WeakRef<Speaker>, wakeAt: number): () => void {
    return () => {
      const alive = speaker.deref()
      if (alive && alive.#wakeAt === wakeAt) alive.#wake()
    }
  }

  #wake(): void {
    this.#wakeAt = Infinity
    const pause = timeToWait()
    if (pause > 0) return this.#wakeBy(performance.now() + pause)
    this.tree.catchUp()
    // A stream is read with no refresh, so what is found may be of this very frame.
    if (this.tree.isStreaming) this.#lastChangeAt = performance.now()
    const after = this.#read()
    const now = (this.#readAt = performance.now())
    const regions = this.#compare(after)
    const hasWords = ({ words }: Phrase): boolean => words.trim() !== ''
    const phrases = regions.flat().filter(hasWords)
    if (now < this.#freeAt - maxLead && !phrases.some(({ isStreamed }) => isStreamed)) {
      this.#journal.rewind()
      return this.#wakeBy(Math.min(this.#freeAt - maxLead, this.#streams.dueAt))
    }
    const changedAt = this.#firstChangeAt ?? this.#lastChangeAt
    this.#firstChangeAt = undefined
    this.#last = after
    this.#journal = this.#journal.next()
    this.#wakeBy(this.#streams.dueAt)
    const messages = regions.flatMap((region) => compose(region.filter(hasWords), changedAt) ?? [])
    if (messages.length > 0) this.#say(joinSentences(messages), phrases)
  }

  /** The phrases of each region that has changed since it last spoke. */
  #compare(after: Map<AccessibleNode, Content>): Phrase[][] {
    this.#streams.begin(this.#lastChangeAt, this.#changeCount <= 1 && !this.tree.isStreaming)
    this.#changeCount = 0
    if (!this.tree.state.showing) return []
    const changes: RegionChanges = new Map()
    const finder = new PhraseFinder(this.#journal, this.#streams)
    for (const [top, content] of after) findChanges(content, this.#last.get(top), finder, changes)
    return [...changes.values()]
  }

  #say(message: string, phrases: Phrase[]): void {
    const { host, root } = this.tree
    if (root.defunct) return
    // A stream does not hold up what follows it, since the user may well have silenced it.
    if (!phrases.some(({ isStreamed }) => isStreamed))
      this.#freeAt =
        Math.max(this.#freeAt, performance.now()) + timePerMessage + timePerCharacter * message.length
    noteAnnouncement()
    host.announce(root, message, this.priority)
  }
}

/** Older phrases are dropped once a message is this long, but for those of a stream. */
const maxLength = 300

/** Joins sentences with full stops, so that the voice pauses. */
const joinSentences = (sentences: string[]): string =>
  sentences.reduce((all, next) => `${all}${/\p{P}$/u.test(all) ? '' : '.'} ${next}`)

/** Makes one message of a region's newest phrases, less any that the author has announced. */
function compose(phrases: Phrase[], changedAt: number): string | undefined {
  const latest: Phrase[] = []
  let length = 0
  for (const phrase of phrases.toReversed()) {
    if (!phrase.isStreamed) length += toSpeech(phrase).length
    if (length <= maxLength || latest.length === 0 || phrase.isStreamed) latest.unshift(phrase)
  }
  if (latest.length === 0) return undefined
  if (latest.length > 1 && wasAnnounced(joinSentences(latest.map(toSpeech)), changedAt)) return undefined
  const wordings = (phrase: Phrase): string[] => [
    ...new Set([toSpeech(phrase), phrase.words, phrase.changedWords ?? phrase.words]),
  ]
  const fresh = latest.filter((phrase) => !wordings(phrase).some((words) => wasAnnounced(words, changedAt)))
  if (fresh.length === 0) return undefined
  const message = joinSentences(fresh.map(toSpeech))
  for (const words of new Set([message, ...fresh.flatMap(wordings)])) noteSpoken(words)
  return toTransportable(message)
}
