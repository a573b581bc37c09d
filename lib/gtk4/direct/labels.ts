// GTK uses a widget's name and description for those of its ancestors, and shows them in its inspector.
import { readDescription } from '../../description/orca/help-text'
import type { AccessibleNode } from '../../description/tree/node'
import { addressOf } from '../../gobject/addon'
import type { WidgetLike } from '../toolkit'
import { update } from '../update'
import { WidgetRecord } from '../widget-record'

/** Keeps GTK's copies of those two the same as the description's. */
export class Labels {
  readonly #given = new Map<'label' | 'description', string | undefined>()

  constructor(private readonly widget: WidgetLike) {}

  follow(root: AccessibleNode): void {
    this.#give('label', root.name())
    this.#give('description', readDescription(root))
  }

  /** Where the description has nothing to say, whatever `setAccessible` set comes back. */
  #give(name: 'label' | 'description', text: string | undefined): void {
    if (text === this.#given.get(name)) return
    this.#given.set(name, text)
    update(addressOf(this.widget), [[name, text ?? WidgetRecord.find(this.widget)?.read()[name] ?? null]])
  }
}
