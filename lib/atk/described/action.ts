import { readActions, wordsOfAction } from '../../description/actions'
import { implementing } from '../subclass/implementing'
import { type Feature, store, storedIn } from './described'
import { followLink } from './hyperlink'

export const withAction: Feature = (Base) =>
  class DescribedAction extends implementing(Base, 'Action') {
    override action_getNActions(): number {
      return readActions(this.node).length
    }

    override action_doAction(index: number): boolean {
      return followLink(this.node, index)
    }

    override action_getName(index: number): string | null {
      return readActions(this.node)[index]?.name ?? null
    }

    override action_getLocalizedName(index: number): string | null {
      return wordsOfAction(this.node, index).localizedName ?? null
    }

    override action_getDescription(index: number): string | null {
      const { name, description } = wordsOfAction(this.node, index)
      return storedIn<string>(this, `action ${name}`) ?? description ?? null
    }

    override action_setDescription(index: number, description: string): boolean {
      store(this, `action ${readActions(this.node)[index]?.name}`, description)
      return true
    }

    override action_getKeybinding(index: number): string | null {
      return wordsOfAction(this.node, index).keyBinding ?? null
    }
  }
