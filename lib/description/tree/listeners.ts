// Which kinds of event clients have registered for.

/** Spells an event alike whether it comes as `Object:TextChanged:` or as `object:text-changed`. */
const partsOf = (event: string): string[] =>
  event.toLowerCase().replaceAll('-', '').split(':').filter(Boolean)

/** libatspi keeps its cache right by these events, and does not register for them. */
const cacheEvents = [
  ...['state-changed', 'children-changed', 'attributes-changed'],
  ...['name', 'description', 'help-text', 'role', 'parent'].map(
    (name) => `property-change:accessible-${name}`,
  ),
].map((event) => partsOf(`object:${event}`).join(':'))

export class EventListeners {
  #registered = new Set(cacheEvents)

  /** Takes the events of each client that has any. */
  update(byClient: ReadonlyMap<string, ReadonlySet<string>>): void {
    const events = [...byClient.values()].flatMap((each) => [...each])
    this.#registered = new Set([...cacheEvents, ...events.map((event) => partsOf(event).join(':'))])
  }

  /** Whether a client has registered for an event, or for a family that it is in. */
  want(event: string): boolean {
    const parts = partsOf(event)
    return [0, 1, 2, 3].some((length) => this.#registered.has(parts.slice(0, length).join(':')))
  }
}
