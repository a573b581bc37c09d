// Finding a part by the first letters of its name.
import type { Item } from './item'
import { maxLooks } from './search'
import type { Stops } from './stops'

/** After a pause of this many milliseconds, a letter starts a new search. */
const patience = 1000

/** For letters such as ø and ł, which have no accent to take off. */
let collator: Intl.Collator | undefined

const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase()

/** 0 if the part's name starts with the prefix, and otherwise the side that it sorts on. */
function compare({ node, description }: Item, prefix: string): number {
  const name = node.name() ?? node.read('text.get', description.text?.get) ?? ''
  const start = fold(name.trimStart().slice(0, 4 * prefix.length)).slice(0, prefix.length)
  return (collator ??= new Intl.Collator('en', { sensitivity: 'base' })).compare(start, prefix)
}

/** Finds the name anywhere in a list that is sorted. In one that is not, it finds a match or nothing. */
function bisect(stops: Stops, prefix: string): Item | undefined {
  const { container } = stops
  let [low, high] = [0, container.count]
  while (low < high) {
    const middle = Math.floor((low + high) / 2)
    const item = container.child(middle)
    if (item && compare(item, prefix) < 0) low = middle + 1
    else high = middle
  }
  const found = container.child(low)
  return found && compare(found, prefix) === 0 && stops.has(found) ? found : undefined
}

function find(stops: Stops, prefix: string, mayStay: boolean): Item | undefined {
  const { current, container } = stops
  const test = (item: Item): boolean => compare(item, prefix) === 0
  if (mayStay && current && stops.has(current) && test(current)) return current
  const near = stops.seek(current, 1, { purpose: `name ${prefix}`, wraps: true, test })
  return near ?? (container.isLazy && container.count > maxLooks ? bisect(stops, prefix) : undefined)
}

/** The stop that the letters typed so far lead to. One letter again and again goes round those that start with it. */
export function typeAhead(stops: Stops): Item | undefined {
  const { before, after, text, time } = stops.press
  const earlier = time >= before.typedAt && time - before.typedAt < patience ? before.typed : ''
  const letter = fold(text)
  if (!letter || (letter === ' ' && !earlier)) return undefined
  const typed = earlier + letter
  const found = find(stops, typed, earlier !== '')
  // A space that leads nowhere was meant to select.
  if (found || letter !== ' ') Object.assign(after, { typed, typedAt: time })
  const isRepeat = earlier !== '' && typed.replaceAll(letter, '') === ''
  return found ?? (isRepeat ? find(stops, letter, false) : undefined)
}
