// The interfaces that operate a control: Action, Value and Selection.
import { show } from '../../common/printable'
import { knownWord, wholeNumber } from '../../common/rules'
import type { Accessible } from '../accessible'
import { AtspiError, optional } from '../errors'
import { NodeInterface } from './node-interface'

/** One action of a node. */
export interface ActionInfo {
  /** Its name for programs, such as `click`. */
  name: string
  /** Its name in the app's language. */
  localizedName: string
  /** What it does. */
  description: string
  /** The keys that run it, in the toolkit's notation, or an empty string. */
  keyBinding: string
}

/** A node's actions, such as a click. */
export class Action extends NodeInterface {
  /** Every action; the first is the default. */
  async list(): Promise<ActionInfo[]> {
    // libatspi never calls GetActions, and GTK 4's answer to it skips actions that keep their index.
    const names = await this.names()
    return Promise.all(
      names.map(async (name, index) => {
        const [localizedName = name, description = '', keyBinding = ''] = await Promise.all(
          ['GetLocalizedName', 'GetDescription', 'GetKeyBinding'].map((member) =>
            optional(this.remote.call(member, 's', 'i', index)),
          ),
        )
        return { name, localizedName, description, keyBinding }
      }),
    )
  }

  /** Runs an action, by name or index; by default, the first. Says whether the app accepted it. */
  async run(action: string | number = 0): Promise<boolean> {
    const names = await this.names()
    if (names.length === 0) throw new AtspiError('unsupported', 'This node has no actions')
    const index =
      typeof action === 'number'
        ? wholeNumber('The action', action, 0, names.length - 1)
        : names.indexOf(knownWord('action of this node', action, names))
    return this.remote.call('DoAction', 'b', 'i', index)
  }

  private async names(): Promise<string[]> {
    const count = await this.remote.get('NActions', 'i')
    return this.collect(count, 'actions', (index) => this.remote.call('GetName', 's', 'i', index))
  }
}

/** The numbers that a value may take. */
export interface ValueRange {
  /** The least. */
  min: number
  /** The greatest. */
  max: number
  /** The smallest change, or 0 if there is no such limit. */
  step: number
}

/** A number within a range. */
export class Value extends NodeInterface {
  /** The current number. */
  async get(): Promise<number> {
    return this.remote.get('CurrentValue', 'd')
  }

  /** Asks for a new number. The app may round it, clamp it or ignore it. */
  async set(value: number): Promise<void> {
    if (!Number.isFinite(value))
      throw new TypeError(`The value is ${show(value)}; it must be a finite number`)
    return this.remote.setNumber('CurrentValue', value)
  }

  /** The numbers that it may take. */
  async range(): Promise<ValueRange> {
    const [min, max, step = 0] = await Promise.all([
      this.remote.get('MinimumValue', 'd'),
      this.remote.get('MaximumValue', 'd'),
      optional(this.remote.get('MinimumIncrement', 'd')),
    ])
    return { min, max, step }
  }

  /** The value in words, or an empty string where the app or its AT-SPI gives none. */
  async text(): Promise<string> {
    // This throws for a node with no value at all, which would otherwise look like one with no text.
    await this.get()
    return (await optional(this.remote.get('Text', 's'))) ?? ''
  }
}

/** Which of a node's children are selected. A method that changes that says whether the app agreed. */
export class Selection extends NodeInterface {
  /** How many children are selected. */
  async count(): Promise<number> {
    return this.remote.get('NSelectedChildren', 'i')
  }

  /** One of the selected children, by its place among them. */
  async selectedAt(position: number): Promise<Accessible | null> {
    return (await this.isPosition(position))
      ? this.remote.callForNode('GetSelectedChild', 'i', position)
      : null
  }

  /** All the selected children. Over 25,000 is a `RangeError`: use {@link Selection.selectedAt}. */
  async selected(): Promise<Accessible[]> {
    const children = await this.collect(await this.count(), 'selected children', (position) =>
      this.remote.callForNode('GetSelectedChild', 'i', position),
    )
    return children.filter((child) => child !== null)
  }

  /** Whether the child at an index is selected. */
  async isSelected(index: number): Promise<boolean> {
    return this.callForChild('IsChildSelected', index)
  }

  /** Selects the child at an index. */
  async select(index: number): Promise<boolean> {
    return this.callForChild('SelectChild', index)
  }

  /** Deselects the child at an index. */
  async deselect(index: number): Promise<boolean> {
    return this.callForChild('DeselectChild', index)
  }

  /** Deselects one of the selected children, by its place among them. */
  async deselectAt(position: number): Promise<boolean> {
    return (await this.isPosition(position)) && this.remote.call('DeselectSelectedChild', 'b', 'i', position)
  }

  /** Selects every child. */
  async selectAll(): Promise<boolean> {
    return this.remote.call('SelectAll', 'b')
  }

  /** Deselects every child. */
  async clear(): Promise<boolean> {
    return this.remote.call('ClearSelection', 'b')
  }

  private isPosition(position: number): Promise<boolean> {
    return this.isIndex('The position', position, () => this.count())
  }

  private async callForChild(member: string, index: number): Promise<boolean> {
    wholeNumber('The index', index, -(2 ** 31))
    const { count, onBus } = await this.childIndexes()
    return index >= 0 && index < count && this.remote.call(member, 'b', 'i', onBus(index))
  }
}
