// The Edit menu follows the widget that has the focus. Neither it nor the descriptions may load the other.
import { subscription, type Subscription } from './listeners'

let followed: { widget: unknown; onChange(): void } | undefined

/** Only one widget is followed at a time. */
export function watchWidget(widget: object, onChange: () => void): Subscription {
  const own = (followed = { widget, onChange })
  return subscription(() => {
    if (followed === own) followed = undefined
  })
}

/** A widget's description may now read differently. */
export function noteChange(widget: unknown): void {
  if (followed && followed.widget === widget) followed.onChange()
}
