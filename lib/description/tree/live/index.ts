// Decides when a tree's live regions speak. After a refresh, a `Speaker` reads the regions (content.ts), compares them
// with its last reading (changes.ts), and announces the difference as one message.
import { toTransportable } from '../../../common/code-points'
import { noteAnnouncement, timeToWait } from '../../orca/announcements'
import type { Change } from '../host'
import type { AccessibleNode } from '../node'
import { isPopupPlace } from '../places'
import type { AccessibleTree } from '../tree'
import { findChanges, type Phrase, type RegionChanges, toSpeech } from './changes'
import { type Content, ContentReader, makeRegions } from './content'
import { noteSpoken, wasAnnounced } from './echoes'
import { Journal } from './journal'
import { hasRegion, type Priority } from './regions'

/** A tree's live regions. It does nothing while the tree has none. */
export class LiveRegions {
  #mayHaveAny = false
  #wasShowing = false
  /** One for each priority, made when the first region is found. */
  #speakers: Speaker[] | undefined
  /** The lazy collections in which a refresh has made a region. No other lazy collection is searched. */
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
    this.#lazyHolders?.add(parent)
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
const timePerCharacter = 40
const maxLead = 1500

/**
 * Speaks the regions of one priority, no faster than a listener can hear them. Nothing is queued: when the voice is
 * free, the regions are compared with how they read when it last spoke.
 */
class Speaker {
  #last = new Map<AccessibleNode, Content>()
  #journal = new Journal()
  #freeAt = 0
  #isDue = false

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
    if (this.#isDue) return
    this.#isDue = true
    const now = performance.now()
    this.tree.host.wait(
      Math.max(0, this.#freeAt - maxLead - now),
      Speaker.#speakLater(new WeakRef(this), now),
    )
  }

  /** Makes the timer's callback. It is static and holds a weak reference, so as not to keep the widget alive. */
  static #speakLater(speaker: WeakRef<Speaker>, changedAt: number): () => void {
    return () => {
      const alive = speaker.deref()
      if (alive) alive.#speak(changedAt)
    }
  }

  #speak(changedAt: number): void {
    const { host, root, state } = this.tree
    const pause = timeToWait()
    if (pause > 0) return host.wait(pause, Speaker.#speakLater(new WeakRef(this), changedAt))
    const [before, journal] = [this.#last, this.#journal]
    this.#isDue = false
    this.#journal = new Journal()
    const after = (this.#last = this.#read())
    if (!state.showing) return
    const changes: RegionChanges = new Map()
    for (const [top, content] of after) findChanges(content, before.get(top), journal, changes)
    const messages = [...changes.values()].flatMap((phrases) => compose(phrases, changedAt) ?? [])
    if (messages.length === 0 || root.defunct) return
    const message = joinSentences(messages)
    this.#freeAt =
      Math.max(this.#freeAt, performance.now()) + timePerMessage + timePerCharacter * message.length
    noteAnnouncement()
    host.announce(root, message, this.priority)
  }
}

/** Older phrases are dropped once a message is this long. */
const maxLength = 300

/** Joins sentences with full stops, so that the voice pauses. */
const joinSentences = (sentences: string[]): string =>
  sentences.reduce((all, next) => `${all}${/\p{P}$/u.test(all) ? '' : '.'} ${next}`)

/** Makes one message of a region's newest phrases, less any that the author has announced. */
function compose(phrases: Phrase[], changedAt: number): string | undefined {
  const latest: Phrase[] = []
  let length = 0
  for (const phrase of phrases.filter(({ words }) => words.trim() !== '').reverse()) {
    length += toSpeech(phrase).length
    if (length > maxLength && latest.length > 0) break
    latest.unshift(phrase)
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
