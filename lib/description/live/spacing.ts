// Orca 51 drops an announcement that comes within 100 ms of the same app's last.

/** In milliseconds, with room for a busy Orca to read two at once. */
const gap = 250

let lastAt = -Infinity

export function noteAnnouncement(): void {
  lastAt = performance.now()
}

/** How long a live region must wait for its announcement to be heard. */
export function timeToWait(): number {
  return Math.max(0, lastAt + gap - performance.now())
}
