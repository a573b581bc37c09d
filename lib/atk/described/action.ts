import { formatKeyBinding, readActions } from '../../description/actions'
import type { Action } from '../../description/types/description'
import { implementing } from '../subclass/implementing'
import { type Feature, store, storedIn } from './described'
import { followLink } from './hyperlink'

export const withAction: Feature = (Base) =>
  class DescribedAction extends implementing(Base, 'Action') {
    #action(index: number): Action<unknown> | undefined {
      return readActions(this.node)[index]
    }

    override action_getNActions(): number {
      return readActions(this.node).length
    }

    override action_doAction(index: number): boolean {
      return followLink(this.node, index)
    }

    override action_getName(index: number): string | null {
      return this.#action(index)?.name ?? null
    }

    override action_getLocalizedName(index: number): string | null {
      const action = this.#action(index)
      return this.node.read('actions[].localizedName', action?.localizedName) ?? action?.name ?? null
    }

    override action_getDescription(index: number): string | null {
      const action = this.#action(index)
      const own = storedIn<string>(this, `action ${action?.name}`)
      return own ?? this.node.read('actions[].description', action?.description) ?? null
    }

    override action_setDescription(index: number, description: string): boolean {
      store(this, `action ${this.#action(index)?.name}`, description)
      return true
    }

    override action_getKeybinding(index: number): string | null {
      const keys = this.#action(index)?.keys
      return keys ? formatKeyBinding(keys) : null
    }
  }
