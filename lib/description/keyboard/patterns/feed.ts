// The keys of a feed, which move by article from an article or from any control in one.
import { bindMoves, type Pattern, unhandled } from '../bindings'
import { activateIfPossible, focusItem } from '../commands'
import type { Item } from '../item'
import { ListNavigator } from '../navigation'
import { stopsIn } from '../tab-stops'

/** The stops of an article's own controls. */
function controlsOf(article: Item): Item[] {
  if (!article.description.setActiveChild || article.isLazy) return []
  return Array.from({ length: article.count }, (_, index) => article.child(index) ?? [])
    .flat()
    .flatMap(stopsIn)
}

/** Whether a part has the focus, or holds the part that has. */
const isActive = (item: Item): boolean =>
  item.lineage.every(({ parent, index }) => !parent || index < 0 || parent.activeIndex === index)

/** The article or the control in it that Tab leads to. Undefined past either end, where Tab leaves the feed. */
function getNextStop(article: Item, direction: 1 | -1): Item | undefined {
  const stops = [article, ...controlsOf(article)]
  return stops[stops.findLastIndex(isActive) + direction]
}

export const feed: Pattern = (item, context) => {
  const list = new ListNavigator(item, context)
  const { current } = list
  const tab = (direction: 1 | -1): unknown => {
    const stop = current && getNextStop(current, direction)
    return stop ? focusItem(stop) : unhandled
  }

  /** A feed within an article is left for the feed around it. */
  const leave = (direction: 1 | -1): unknown => {
    const outer = item.parent?.lineage.findLast(({ role }) => role === 'feed')
    const articles = outer && new ListNavigator(outer, context)
    const target = direction > 0 ? articles?.getNextItem() : articles?.current
    return target ? focusItem(target) : context.tab(direction < 0)
  }

  const enterInnerFeed = (): unknown => {
    const inner = current && controlsOf(current).find(({ role }) => role === 'feed')
    return inner ? focusItem(new ListNavigator(inner, context).getFirstItem() ?? inner) : unhandled
  }

  return {
    // A control that leaves these keys alone must not lose the focus to them.
    ...(!current?.active && {
      ...bindMoves(list, focusItem, 'vertical'),
      Enter: () => activateIfPossible(current),
    }),
    PageDown: () => focusItem(list.getNextItem()),
    PageUp: () => focusItem(list.getPreviousItem()),
    'Alt+PageDown': enterInnerFeed,
    'Primary+End': () => leave(1),
    'Primary+Home': () => leave(-1),
    Tab: () => tab(1),
    'Shift+Tab': () => tab(-1),
  }
}
