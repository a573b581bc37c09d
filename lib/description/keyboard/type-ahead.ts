// Finds an item by the first letters of its name.
import { bisect } from '../tree/children/index-list'
import type { Item } from './item'
import { type ListNavigator, searchLimit } from './navigation'

/** After a pause of this many milliseconds, a letter starts a new search. */
const timeout = 1000

let collator: Intl.Collator | undefined

/**
 * Compares letters without their accents. Unicode's collation tells an accent, as in é or ø, from a mark that makes
 * another letter, as in й or a vowel sign.
 */
const collate = (a: string, b: string): number =>
  (collator ??= new Intl.Collator('en', { sensitivity: 'base' })).compare(a, b)

const upperCase = (text: string): string => text.normalize('NFKD').toUpperCase()

function withoutAccents([base = '', ...marks]: string): string {
  const kept = marks.filter((mark) => collate(base + mark, base) !== 0)
  return (base + kept.join('')).normalize()
}

/** Removes the differences of case and accent. */
const fold = (text: string): string => upperCase(text).replace(/\P{M}?\p{M}+/gu, withoutAccents)

const hasAccent = (text: string): boolean =>
  upperCase(fold(text)) !== upperCase(text) || /(?![A-Z])\p{Script=Latin}/u.test(fold(text))

const startOf = (item: Item, prefix: string): string => item.label.trimStart().slice(0, 4 * prefix.length)

/** 0 if an item's name starts with the folded prefix. Otherwise the sign says which side of the prefix it sorts on. */
const compare = (item: Item, prefix: string): number =>
  collate(fold(startOf(item, prefix)).slice(0, prefix.length), prefix)

/** The first item that does not sort before the prefix, assuming that the list is sorted. */
function findInSorted(container: Item, prefix: string): Item | undefined {
  const sortsBefore = (item: Item | undefined): boolean => item !== undefined && compare(item, prefix) < 0
  return container.child(bisect(container.count, (index) => sortsBefore(container.child(index))))
}

/** Finds an item that starts with the typed text. One with the typed accents is preferred. */
function find(list: ListNavigator, typed: string, mayMatchCurrent: boolean): Item | undefined {
  const { current, container } = list
  const [prefix, exact] = [fold(typed), upperCase(typed)]
  const matches = (item: Item): boolean => compare(item, prefix) === 0
  const matchesAccents = (item: Item): boolean =>
    upperCase(startOf(item, exact)).startsWith(exact) && matches(item)

  const findBy = (test: typeof matches, name: string): Item | undefined => {
    if (mayMatchCurrent && current && list.canFocus(current) && test(current)) return current
    const near = list.findItem(current, 1, { name, wraps: true, test })
    if (near) return near
    // `findItem` skips the item that it starts from.
    if (current && list.canFocus(current) && test === matchesAccents && test(current)) return current
    const far =
      container.isLazy && container.count > searchLimit ? findInSorted(container, prefix) : undefined
    if (!far || !matches(far)) return undefined
    return list.canFocus(far) && test(far) ? far : list.findItem(far, 1, { name, test })
  }
  return (
    (hasAccent(typed) ? findBy(matchesAccents, `exact ${exact}`) : undefined) ??
    findBy(matches, `name ${prefix}`)
  )
}

/** The item that the letters typed so far lead to. Repeating one letter cycles through the items that start with it. */
export function getItemForTypeAhead(list: ListNavigator): Item | undefined {
  const { previousState, nextState, text, time } = list.context
  const earlier =
    time >= previousState.typedAt && time - previousState.typedAt < timeout ? previousState.typed : ''
  if (text === ' ' && !earlier) return undefined
  const typed = earlier + text
  const found = find(list, typed, earlier !== '')
  // A space that matches nothing was meant to select, so it does not join the search.
  if (found || text !== ' ') Object.assign(nextState, { typed, typedAt: time })
  const isRepeat = earlier !== '' && upperCase(typed).replaceAll(upperCase(text), '') === ''
  return found ?? (isRepeat ? find(list, text, false) : undefined)
}
