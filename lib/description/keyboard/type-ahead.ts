// Finding a part by the first letters of its name.
import type { Item } from './item'
import { maxLooks } from './search'
import type { Stops } from './stops'

/** After a pause of this many milliseconds, a letter starts a new search. */
const patience = 1000

let collator: Intl.Collator | undefined

/** Unicode's own order knows an accent, as in é or ø, from what makes another letter, as in й or a vowel sign. */
const collate = (a: string, b: string): number =>
  (collator ??= new Intl.Collator('en', { sensitivity: 'base' })).compare(a, b)

const spell = (text: string): string => text.normalize('NFKD').toUpperCase()

function withoutAccents([base = '', ...marks]: string): string {
  const kept = marks.filter((mark) => collate(base + mark, base) !== 0)
  return (base + kept.join('')).normalize()
}

const fold = (text: string): string => spell(text).replace(/\P{M}?\p{M}+/gu, withoutAccents)

const hasAccent = (text: string): boolean =>
  spell(fold(text)) !== spell(text) || /(?![A-Z])\p{Script=Latin}/u.test(fold(text))

const startOf = (item: Item, prefix: string): string => item.label.trimStart().slice(0, 4 * prefix.length)

/** 0 if the part's name starts with the folded prefix, and otherwise the side that it sorts on. */
const compare = (item: Item, prefix: string): number =>
  collate(fold(startOf(item, prefix)).slice(0, prefix.length), prefix)

/** Where the prefix belongs, if the list is sorted. */
function bisect(container: Item, prefix: string): Item | undefined {
  let [low, high] = [0, container.count]
  while (low < high) {
    const middle = Math.floor((low + high) / 2)
    const item = container.child(middle)
    if (item && compare(item, prefix) < 0) low = middle + 1
    else high = middle
  }
  return container.child(low)
}

/** A name with the accents that were typed comes before one without. */
function find(stops: Stops, typed: string, mayStay: boolean): Item | undefined {
  const { current, container } = stops
  const [prefix, spelt] = [fold(typed), spell(typed)]
  const isAlike = (item: Item): boolean => compare(item, prefix) === 0
  const isExact = (item: Item): boolean => spell(startOf(item, spelt)).startsWith(spelt) && isAlike(item)

  const findBy = (test: typeof isAlike, purpose: string): Item | undefined => {
    if (mayStay && current && stops.has(current) && test(current)) return current
    const near = stops.seek(current, 1, { purpose, wraps: true, test })
    if (near) return near
    // The search passes over the part that it starts from.
    if (current && stops.has(current) && test === isExact && test(current)) return current
    const far = container.isLazy && container.count > maxLooks ? bisect(container, prefix) : undefined
    if (!far || !isAlike(far)) return undefined
    return stops.has(far) && test(far) ? far : stops.seek(far, 1, { purpose, test })
  }
  return (
    (hasAccent(typed) ? findBy(isExact, `exact ${spelt}`) : undefined) ?? findBy(isAlike, `name ${prefix}`)
  )
}

/** The stop that the letters typed so far lead to. One letter again and again goes round those that start with it. */
export function typeAhead(stops: Stops): Item | undefined {
  const { before, after, text, time } = stops.press
  const earlier = time >= before.typedAt && time - before.typedAt < patience ? before.typed : ''
  if (text === ' ' && !earlier) return undefined
  const typed = earlier + text
  const found = find(stops, typed, earlier !== '')
  // A space that leads nowhere was meant to select.
  if (found || text !== ' ') Object.assign(after, { typed, typedAt: time })
  const isRepeat = earlier !== '' && spell(typed).replaceAll(spell(text), '') === ''
  return found ?? (isRepeat ? find(stops, text, false) : undefined)
}
