// Every Orca: it has no words of its own for a few things, so the library says them. All of them are in this table.
import { callSafely, reportFault } from '../../common/faults'
import { anything, assertValid, callable, explain, record, string } from '../../common/rules'

/** The size of a chart. */
export interface ChartSize {
  /** The name of each series. */
  series: readonly string[]
  /** How many points the shortest series has. */
  fewest: number
  /** How many points the longest has. */
  most: number
}

/** A chart's summary names up to this many series. */
const maxNamed = 5

const primary = process.platform === 'darwin' ? 'Command' : 'Control'

const andMore = (names: readonly string[], more: number): string =>
  `${names.join(', ')}${more ? ` and ${more} more` : ''}`

/** Each entry is a string, or a function of the numbers and names that it mentions. */
const english = {
  /** The role of a cell that is a button. */
  button: 'button',
  /** The role of a cell that is a link. */
  link: 'link',
  /** The name of a context menu that has none. Orca adds its role. */
  contextMenu: 'Context',
  /** An action that has no `localizedName`. The library's own are `click`, `open popup`, `check`, `sort` and `jump`. */
  action: (name: string): string => name,
  /** A value that has no text. */
  number: (value: number): string => String(Number.isInteger(value) ? value : Number(value.toPrecision(12))),

  /** The state `checked: true`. */
  checked: 'checked',
  /** The state `checked: false`. */
  notChecked: 'not checked',
  /** The state `checked: 'mixed'`. */
  partiallyChecked: 'partially checked',
  /** A list in which several items can be selected. */
  multiSelect: 'multi-select',
  /** After a key has selected everything. */
  allSelected: 'all selected',
  /** After a key has cleared the selection. */
  noneSelected: 'none selected',
  /** The state `selected: true`. */
  selected: 'selected',
  /** The state `selected: false`. */
  notSelected: 'not selected',
  /** The state `current: 'page'`. */
  currentPage: 'current page',
  /** The state `current: 'step'`. */
  currentStep: 'current step',
  /** The state `current: 'location'`. */
  currentLocation: 'current location',
  /** The state `current: 'date'`. */
  currentDate: 'current date',
  /** The state `current: 'time'`. */
  currentTime: 'current time',
  /** The state `current: true`. */
  currentItem: 'current item',

  /** A table's order. */
  sortedAscending: 'sorted ascending',
  /** The opposite order. */
  sortedDescending: 'sorted descending',

  /** A chart's name and role. The name may be empty. */
  chart: (name: string): string => (/\bchart\b/i.test(name) ? name : `${name} chart`.trim()),
  /** How a chart's summary begins. */
  chartSize: ({ series, fewest, most }: ChartSize): string => {
    const points = `${fewest < most ? `${fewest} to ` : ''}${most} ${fewest === 1 && most === 1 ? 'point' : 'points'}`
    if (series.length === 1) return series[0] ? `${series[0]}, ${points}` : points
    const names = andMore(series.slice(0, maxNamed), Math.max(0, series.length - maxNamed))
    return `${series.length} series of ${points}: ${names}`
  },
  /** How it ends: the lowest value and the highest. */
  chartRange: (lowest: string, highest: string): string =>
    lowest === highest ? `Every value is ${lowest}` : `Values from ${lowest} to ${highest}`,
  /** The summary of a chart that has no points. */
  emptyChart: 'No data',
  /** The help text of a chart. */
  chartKeys: `Left and Right go by point. ${primary}+Up goes to the highest, and ${primary}+Down to the lowest`,
  /** Added to that if there are several series. */
  seriesKeys: 'Up and Down change the series',
  /** A point's name. */
  point: (label: string, value: string): string => (label ? `${label}, ${value}` : value),
  /** The value of a point that has none. */
  gap: 'gap in the data',
  /** Before the point that the key for the highest leads to. */
  highest: 'Highest',
  /** The same for the lowest. */
  lowest: 'Lowest',

  /** The new place of an item that has moved. */
  position: (position: number, count: number): string => `${position} of ${count}`,
  /** The same in another list. */
  positionIn: (list: string, position: number, count: number): string => `${list}, ${position} of ${count}`,
  /** A board's column that has no items. */
  emptyList: 'empty',
  /** The new place of a part that has been nudged. */
  nudgedTo: (x: number, y: number): string => `x ${x}, y ${y}`,
  /** A part that it now lies over. */
  overlaps: (name: string): string => `Overlaps ${name}`,

  /** A part's `flowTo`. `names` has the first few, and `more` counts the rest. */
  flowsTo: (names: string[], more: number): string => `Leads to ${andMore(names, more)}`,
  /** The same for the parts that flow to it. */
  flowsFrom: (names: string[], more: number): string => `Comes from ${andMore(names, more)}`,
  /** Stands for a connected part that has no name. */
  unnamed: 'unnamed',
  /** Which of several connections a key has followed. */
  branch: (position: number, count: number): string => `Branch ${position} of ${count}`,
  /** The help text for connections. */
  connectionKeys: 'Alt+Page Down follows a connection, and Alt+Page Up goes back',
  /** Added to that where there are several. */
  branchKeys: 'Alt+End and Alt+Home go to the other branches',
}

/** The words that the library says itself. */
export type Words = typeof english

/** The words in use. Read an entry each time that it is needed, since `setWords` replaces them. */
export const words: Readonly<Words> = { ...english }

type Phrase = (...parts: unknown[]) => unknown

/** Wraps an author's function, so that a fault in it is reported and the English is said instead. */
function guarded(name: string, given: Phrase, fallback: Phrase): Phrase {
  const site = `setWords: ${name}`
  return (...parts) => {
    const result = callSafely(`${site}()`, () => {
      const said = given(...parts)
      const found = string(said)
      if (found) reportFault(`${site} result`, explain(site, found, true))
      return said
    })
    return typeof result === 'string' ? result : fallback(...parts)
  }
}

/** The entries that an author has given, ready for use. Throws if any is wrong. */
function checkedWords(replacements: Partial<Words>): Record<string, unknown> {
  const entries = Object.entries(english)
  const known = record(Object.fromEntries(entries.map(([name]) => [name, anything])))
  assertValid('setWords', 'words', replacements, known)
  const checked: Record<string, unknown> = {}
  for (const [name, entry] of entries) {
    const given: unknown = replacements[name as keyof Words]
    if (given === undefined) continue
    assertValid('setWords', `words.${name}`, given, typeof entry === 'string' ? string : callable)
    checked[name] =
      typeof given === 'function' ? guarded(name, given.bind(replacements) as Phrase, entry as Phrase) : given
  }
  return checked
}

interface Watcher {
  reword(): void
}

const watchers = new Set<WeakRef<Watcher>>()
const forget = new FinalizationRegistry<WeakRef<Watcher>>((gone) => watchers.delete(gone))

/** Tells a watcher of each `setWords`, for as long as it lives. */
export function watchWords(watcher: Watcher): void {
  const reference = new WeakRef(watcher)
  watchers.add(reference)
  forget.register(watcher, reference)
}

/**
 * Replaces some of the words that the library says itself, such as a chart's summary. The others stay as they are, and
 * `null` restores the English of all. Clients that are connected get the new words at once.
 */
export function setWords(replacements: Partial<Words> | null): void {
  Object.assign(words, replacements === null ? english : checkedWords(replacements))
  for (const watcher of [...watchers]) watcher.deref()?.reword()
}

/** Joins two sentences, adding a full stop between them if there is none. */
export function joinHelp(description: string | undefined, help: string | undefined): string | undefined {
  if (!help || !description) return help || description
  return `${description}${/\p{Sentence_Terminal}$/u.test(description) ? '' : '.'} ${help}`
}
