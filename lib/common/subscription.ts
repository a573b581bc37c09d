/** A listener or registration that can be ended. */
export interface Subscription {
  /** Ends it. Calling this again does nothing. */
  dispose(): void
}

export function subscription(end: () => void): Subscription {
  let ended = false
  return {
    dispose(): void {
      if (ended) return
      ended = true
      end()
    },
  }
}
