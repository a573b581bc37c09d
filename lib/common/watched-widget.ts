// The Edit menu and the input method follow the widget that has the focus. The descriptions may load neither.
import { subscription, type Subscription } from './listeners'

const watchers = new Set<{ widget: unknown; onChange(): void }>()

/** Keeps the widget alive until the subscription ends. */
export function watchWidget(widget: object, onChange: () => void): Subscription {
  const watcher = { widget, onChange }
  watchers.add(watcher)
  return subscription(() => void watchers.delete(watcher))
}

/** A widget's description may now read differently. */
export function noteChange(widget: unknown): void {
  for (const watcher of [...watchers]) if (watcher.widget === widget) watcher.onChange()
}
