// The view of a widget that a key press works on. It reads the description itself, so no client need be connected.
import type { AnyDescription } from '../schema/description'
import { type Host, noHost } from '../tree/host'
import { AccessibleTree } from '../tree/tree'
import type { KeyContext } from './bindings'
import { Item } from './item'

/** What the keys need from a toolkit. */
export interface KeyTarget extends Pick<
  KeyContext,
  'isRightToLeft' | 'isMac' | 'viewSize' | 'refuse' | 'tab'
> {
  widget: object
  description: AnyDescription
  host: Pick<Host, 'wait' | 'measure' | 'copy' | 'paste'>
  /** Emits the events for what has changed, and redraws. */
  update(): void
}

/** For each widget, what stands for the last key press that ran a command. */
const latest = new WeakMap<object, symbol>()

/** A tree for one key press, which batches its commands into one update. An async command updates again later. */
export class KeyTree extends AccessibleTree {
  #isBatching = true
  readonly #press = Symbol()
  hasRun = false

  constructor(readonly target: KeyTarget) {
    super({ ...noHost, ...target.host }, target.widget, target.widget.constructor.name, target.description)
  }

  /** Whether no later key has run a command. */
  get isLatest(): boolean {
    return latest.get(this.target.widget) === this.#press
  }

  override refresh(): void {
    if (this.#isBatching) latest.set(this.target.widget, this.#press)
    this.hasRun = true
    this.generation++
    if (!this.#isBatching) this.target.update()
  }

  flush(): void {
    this.#isBatching = false
    if (this.hasRun) this.target.update()
  }
}

/** The items from the widget down to the part that has the focus. */
export const focusChain = ({ root }: AccessibleTree): Item[] => new Item(root).chain
