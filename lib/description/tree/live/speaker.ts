// Speaks a tree's regions of one priority, no faster than a listener can hear them.
import { noteAnnouncement, timeToWait } from '../../orca/announcements'
import type { Change } from '../host'
import type { AccessibleNode } from '../node'
import type { AccessibleTree } from '../tree'
import { type Content, ContentReader } from './content'
import { Journal } from './journal'
import { compose, join } from './message'
import { findNews, type News } from './news'
import type { Priority } from './regions'

/** In milliseconds: about how long speech takes, and how far ahead of the voice it may be sent. */
const timePerMessage = 200
const timePerCharacter = 40
const lead = 1500

/** Nothing is queued. When the voice is free, the regions are compared with how they read when it last spoke. */
export class Speaker {
  #last: Content | undefined
  #journal = new Journal()
  #freeAt = 0
  #isDue = false

  constructor(
    private readonly tree: AccessibleTree,
    private readonly priority: Priority,
    private readonly watched: WeakSet<AccessibleNode>,
  ) {}

  #read(): Content | undefined {
    return new ContentReader(this.priority, this.watched).read(this.tree.root)
  }

  /** Takes what the regions hold now to be old. */
  start(): void {
    this.#last = this.#read()
  }

  record(node: AccessibleNode, change: Change): void {
    this.#journal.record(node, change)
  }

  recordShown(): void {
    this.#journal.recordShown(this.tree.root)
  }

  /** Even a free voice waits for the main loop, so that a burst of changes makes one message. */
  speakSoon(): void {
    if (this.#isDue) return
    this.#isDue = true
    const now = performance.now()
    this.tree.host.wait(Math.max(0, this.#freeAt - lead - now), Speaker.#wake(new WeakRef(this), now))
  }

  /** A wait must not keep the widget alive. */
  static #wake(speaker: WeakRef<Speaker>, changedAt: number): () => void {
    return () => {
      const alive = speaker.deref()
      if (alive) alive.#speak(changedAt)
    }
  }

  #speak(changedAt: number): void {
    const { host, root, state } = this.tree
    const pause = timeToWait()
    if (pause > 0) return host.wait(pause, Speaker.#wake(new WeakRef(this), changedAt))
    const [before, journal] = [this.#last, this.#journal]
    this.#isDue = false
    this.#journal = new Journal()
    const after = (this.#last = root.defunct ? undefined : this.#read())
    if (!after || !state.showing) return
    const news: News = new Map()
    findNews(after, before, journal, news)
    const messages = [...news.values()].flatMap((items) => compose(items, changedAt) ?? [])
    if (messages.length === 0 || root.defunct) return
    const message = join(messages)
    this.#freeAt =
      Math.max(this.#freeAt, performance.now()) + timePerMessage + timePerCharacter * message.length
    noteAnnouncement()
    host.announce(root, message, this.priority)
  }
}
