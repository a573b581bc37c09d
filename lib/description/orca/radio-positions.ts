// Orca 47 to 49: they count a radio group backwards, so the last of three is "1 of 3".
//
// They prefer the `posinset` attribute to counting, so we give that.
import type { AccessibleNode } from '../tree/node'
import { derivedRelations } from './relations'
import { orca46, readerVersionOf } from './version'

export function positionOfRadio(radio: AccessibleNode): Record<string, string> | undefined {
  if ((readerVersionOf(radio) ?? 0) < orca46) return undefined
  const [, group = []] = derivedRelations(radio).find(([name]) => name === 'memberOf') ?? []
  // Orca leaves hidden buttons out of its own count.
  const shown = group.filter(({ snapshot }) => !snapshot?.states.hidden).reverse()
  const index = shown.indexOf(radio)
  return index < 0 ? undefined : { posinset: String(index + 1), setsize: String(shown.length) }
}
