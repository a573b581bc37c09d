import { oneOf, wholeNumber } from '../arguments'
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

/** The things that a node can be told to do. */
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
        : names.indexOf(oneOf('action of this node', action, names))
    return this.remote.call('DoAction', 'b', 'i', index)
  }

  private async names(): Promise<string[]> {
    const count = await this.remote.get('NActions', 'i')
    return this.collect(count, 'actions', (index) => this.remote.call('GetName', 's', 'i', index))
  }
}
