// Every Orca: it leaves some things unsaid about the part that has the focus. We add them to that part's description,
// which Orca says after the name, for Where Am I, and whenever it changes. A "remark" is such an addition.
//
// - On entering a container it never says its help text, and says its description only for a few roles. Some names go
//   unsaid too.
// - It says a new selection only after Space, and on GTK 4 Orca 43 does not recognise that key.
// - It never says that a tree item is checked, or is not selected. Orca 43 is silent as an option is checked.
//
// From 47 on, Orca keeps a description for two seconds, and would say an old remark. So it gets the remark as help
// text, and a change as an announcement.
import type { StateValues } from '../schema/states'
import type { Change } from '../tree/host'
import type { AccessibleNode } from '../tree/node'
import { allowsMultiple } from '../tree/reader'
import { forgetSelectionKey, type SelectionKey, selectionKeyOf } from '../tree/selection-keys'
import { readStates } from '../tree/states'
import type { AccessibleTree } from '../tree/tree'
import { isChart, PointLeads, pointsOf, rangeOnEntering } from './charts'
import { readOwnDescription, readOwnHelp } from './help-text'
import { PictureWords } from './pictures'
import { atkNameOf, busRoleOf } from './roles'
import { holdSelection, releaseSelection } from './selection-events'
import {
  hasHelpProperty,
  isOrca43,
  knownReaderOf,
  orca46,
  orca47,
  orca49,
  readerVersionOf,
  sharedVersionOf,
} from './version'
import { joinHelp, watchWords, words } from './words'

interface Remark {
  /** Goes before the part's own description. */
  state?: string
  /** These two are of the containers that the focus has entered, and go after the part's own. */
  description?: string
  help?: string
}

type Text = string | false | undefined

const join = (texts: Text[]): string | undefined =>
  texts.reduce<string | undefined>((all, text) => joinHelp(all, text || undefined), undefined)

/** The nodes from the root down to this one. */
const lineageOf = (node: AccessibleNode | undefined): AccessibleNode[] =>
  node ? [...lineageOf(node.parent), node] : []

/** Whether Orca says a container's description itself, as the focus enters it for a part. */
function saysDescriptionOf(container: AccessibleNode, focus: AccessibleNode, reader: number): boolean {
  // It says no container of a tab.
  if (focus.role() === 'tab') return false
  const role = busRoleOf(container)
  const name = role && role !== 'feed' ? atkNameOf(role, 0) : ''
  if (reader < orca46) return name === 'dialog' || name === 'alert'
  if (name === 'list') return reader >= orca49
  return ['alert', 'dialog', 'embedded', 'grouping', 'info-bar', 'notification', 'panel'].includes(name)
}

/** The versions of Orca, from one up to another, that do not say a container's name on entering it. */
function versionsThatSkipName(container: AccessibleNode): [from: number, upTo: number] {
  const role = container.role()
  if (role === 'tablist') return [0, Infinity]
  if (role === 'toolbar' || role === 'tree') return [orca47, Infinity]
  const item = role === 'group' ? container.children?.at(0)?.role() : undefined
  return [0, /^(option|listitem|treeitem|menuitem)$/.test(item ?? '') ? orca47 : 0]
}

/** The containers that the focus enters on its way from one part to another. */
function enteredOnTheWay(to: AccessibleNode, from: AccessibleNode | undefined): AccessibleNode[] {
  const known = lineageOf(from)
  return lineageOf(to.parent).filter((each) => !known.includes(each))
}

/** A chart's name and role, unless it has a role whose name Orca says. */
const nameOfChart = (node: AccessibleNode): string | undefined =>
  isChart(node) && !saysDescriptionOf(node, node, Infinity) ? words.chart(node.name() ?? '') : undefined

/** What Orca leaves out of the containers that the focus enters on its way from one part to another. */
function remarkOnEntering(to: AccessibleNode, from: AccessibleNode | undefined): Remark {
  const [descriptions, helps]: [Text[], Text[]] = [[], []]
  for (const container of enteredOnTheWay(to, from)) {
    const role = container.role()
    // An item that holds others is spoken when it has the focus itself.
    if (role === 'treeitem' || role === 'menuitem') continue
    const description = readOwnDescription(container)
    const help = readOwnHelp(container)
    const [since, upTo] = versionsThatSkipName(container)
    const name = since < upTo && container.name()
    // A point says the name of its chart before its own.
    const chartName = !pointsOf(container) && nameOfChart(container)
    // Orca says this only of the role `listbox`.
    const isMultiple = role === 'listbox' && allowsMultiple(container) && busRoleOf(container) !== role
    // The version comes last, since in a sandbox it can cost a call to the registry.
    const reader =
      description || help || name || chartName || isMultiple ? readerVersionOf(container) : undefined
    if (reader === undefined) continue
    const isSaid = saysDescriptionOf(container, to, reader)
    descriptions.push(reader >= since && reader < upTo && name, chartName, !isSaid && description)
    descriptions.push(pointsOf(container) && rangeOnEntering(container))
    helps.push(isMultiple && words.multiSelect)
    if (hasHelpProperty(sharedVersionOf(container))) helps.push(help)
    // Otherwise the help text is in the container's description.
    else if (!isSaid) helps.push(help)
  }
  return { description: join(descriptions), help: join(helps) }
}

/** Puts each piece of a remark where the running Orca will find it. */
function placed(node: AccessibleNode, remark: Remark): Remark {
  const { state, description, help } = remark
  if (!state && !description && !help) return remark
  if (!hasHelpProperty(sharedVersionOf(node))) return { state, description: joinHelp(description, help) }
  return (readerVersionOf(node) ?? 0) >= orca47 ? { help: join([state, description, help]) } : remark
}

const isTreeItem = (node: AccessibleNode): boolean =>
  node.place.kind === 'child' && node.role() === 'treeitem'

const isListItem = (node: AccessibleNode): boolean => /^(option|listitem)$/.test(busRoleOf(node) ?? '')

function wordsForChecked({ checked }: StateValues): Text {
  if (checked === undefined) return undefined
  return checked === 'mixed' ? words.partiallyChecked : checked ? words.checked : words.notChecked
}

const wordsForSelected = ({ selected }: StateValues): string =>
  selected ? words.selected : words.notSelected

/** What Orca leaves out of the states of a part that the focus comes to. */
function stateOnArrival(node: AccessibleNode, key: SelectionKey | undefined): string | undefined {
  if (!key && !isTreeItem(node)) return undefined
  const states = readStates(node)
  const isUnsaid = states.selected ? key !== undefined : states.selected === false && isTreeItem(node)
  const state = join([isTreeItem(node) && wordsForChecked(states), isUnsaid && wordsForSelected(states)])
  return state && readerVersionOf(node) !== undefined ? state : undefined
}

/** The focus as of the last refresh. */
interface Focus {
  node: AccessibleNode
  states: StateValues
  /** The version of the screen reader that its remark was made for. */
  reader: number | undefined
  /** Whether it was selected when Orca last spoke of that. */
  spoken: boolean | undefined
  /** The version of the selection that its remark calls all or none. */
  summarised?: number
}

/** How long a chart's summary stays in its point's remark, in milliseconds. Later it may no longer be true. */
const summaryTime = 5000

/** The remarks on one tree's parts. */
export class Remarks {
  readonly #byNode = new Map<AccessibleNode, Remark>()
  readonly leads = new PointLeads()
  /** The part that last became active. */
  #latest: AccessibleNode | undefined
  /** The part that the focus came to it from. */
  #origin: AccessibleNode | undefined
  #focus: Focus | undefined
  /** Whether this refresh has moved the focus. */
  #hasMoved = false
  readonly #pictures = new PictureWords()

  constructor(private readonly tree: AccessibleTree) {}

  /** Call as the tree starts. */
  start(): void {
    watchWords(this)
  }

  /** Gives clients the words that have just been set. */
  reword(): void {
    const { root, focused } = this.tree
    if (root.defunct) return
    this.tree.refresh(() => {
      // What was read in the last refresh has the old words.
      this.tree.generation++
      if (focused && (this.#byNode.has(focused) || this.leads.of(focused)))
        this.#arrive(focused, this.#origin)
    })
  }

  /** Does what an arrival at a chart or a point needs, besides its remark. */
  #arriveInChart(node: AccessibleNode, from: AccessibleNode | undefined): void {
    const chart = pointsOf(node.parent) && node.parent
    const isEntering = !lineageOf(from).includes(chart ?? node)
    if (isEntering && pointsOf(node)) rangeOnEntering(node)
    if (!chart || readerVersionOf(node) === undefined) return
    const isStillThere = this.leads.arrive(node, from, () => nameOfChart(chart), isEntering)
    if (isEntering)
      this.tree.host.wait(summaryTime, () => {
        if (isStillThere()) this.#set(node, placed(node, { help: readOwnHelp(chart) }))
      })
  }

  /** Adds any remark to a node's description. */
  describe(node: AccessibleNode, own: string | undefined): string | undefined {
    const remark = this.#byNode.get(node)
    return remark ? join([remark.state, own, remark.description]) : own
  }

  helpFor(node: AccessibleNode): string | undefined {
    return this.#byNode.get(node)?.help
  }

  /** Orca says a changed description of the focus. With `isQuiet`, clients are told to stop caching it instead. */
  #set(node: AccessibleNode, remark: Remark, isQuiet = false): void {
    const before = this.#byNode.get(node) ?? {}
    if (remark.state || remark.description || remark.help) this.#byNode.set(node, remark)
    else this.#byNode.delete(node)
    const isChanged = remark.state !== before.state || remark.description !== before.description
    if (isChanged && !isQuiet) node.notify({ type: 'description' })
    else if (isChanged) node.stopCaching()
    if (remark.help !== before.help) node.notify({ type: 'help-text' })
  }

  /** Call before a change is sent. Orca 43 would say a description twice if its event came after the move's. */
  prepare(node: AccessibleNode, change: Change): void {
    if (change.type === 'selection') holdSelection(node)
    if (change.type === 'focus' && change.focused && node !== this.#focus?.node) {
      this.#hasMoved = true
      this.#arrive(node, this.#focus?.node)
    }
    if (change.type !== 'active-descendant') return
    let last = change.child
    for (let part = last; part; part = part.children?.active()) last = part
    if (last && last !== this.tree.focused) this.#arrive(last, this.tree.focused)
  }

  #arrive(node: AccessibleNode, from: AccessibleNode | undefined): void {
    const state = stateOnArrival(node, selectionKeyOf(this.tree.owner))
    this.#latest = node
    this.#origin = from
    const entered = remarkOnEntering(node, from)
    const own = this.#pictures.arrive(node, entered.description)
    const [description, help] = [join([own.connections, entered.description]), join([entered.help, own.help])]
    this.#set(node, placed(node, { state: join([own.move, state]), description, help }))
    this.#arriveInChart(node, from)
  }

  /** Remarks on the states of a part that has kept the focus. */
  #stay(focus: Focus, states: StateValues): void {
    const { node, states: before } = focus
    const key = selectionKeyOf(this.tree.owner)
    // silent-changes.ts speaks for a tab.
    const isToggled =
      states.selected !== undefined && states.selected !== before.selected && node.role() !== 'tab'
    const isMarked = states.checked !== before.checked && (isTreeItem(node) || isListItem(node))
    const versionNow = (): number | undefined => node.parent?.children?.selection.version()
    const isOutdated = focus.summarised !== undefined && focus.summarised !== versionNow()
    const own = this.#pictures.stay(node)
    if (
      (!key && !isToggled && !isMarked && !isOutdated && !own.hasChanged) ||
      readerVersionOf(node) === undefined
    )
      return
    const isOld = isOrca43(node)
    const checked = isMarked && (isOld || isTreeItem(node)) && wordsForChecked(states)
    const knowsSpace = !isOld || this.tree.host.toolkit !== 'gtk4'
    // Orca 43 is silent on a state that it takes for the one that it said last.
    const isSaid =
      isToggled && knowsSpace && key?.isSpace !== false && !(isOld && states.selected === focus.spoken)
    if (isSaid) focus.spoken = states.selected
    const whole = key && { item: undefined, all: words.allSelected, none: words.noneSelected }[key.scope]
    focus.summarised = whole ? versionNow() : undefined
    const state = join([
      own.move,
      checked,
      whole ?? (!isSaid && (key || isToggled) ? wordsForSelected(states) : undefined),
    ])
    // An earlier remark may be wrong by now.
    const last = this.#byNode.get(node)
    if (!state && !last?.state && !last?.help && !own.hasChanged) return
    // A widget's description may be its toolkit's, which we cannot add to.
    const remark = node.parent ? placed(node, { state, description: own.connections }) : {}
    this.#set(node, remark, own.hasChanged && !state && !own.news)
    const unsaid = join([!remark.state && state, !remark.description && own.news])
    if (unsaid) this.tree.host.announce(this.tree.root, unsaid, 'polite')
  }

  /** Call at the end of a refresh, once the focus has moved. */
  sync(): void {
    const { focused, owner } = this.tree
    releaseSelection(this.tree)
    const states = focused?.snapshot?.states ?? {}
    if (focused && focused === this.#focus?.node && knownReaderOf(focused) === this.#focus.reader) {
      this.#stay(this.#focus, states)
      this.#focus.states = states
    } else {
      // The focus may have come before the tree started, or before the screen reader did.
      if (focused && !this.#hasMoved) {
        this.#pictures.startVisit()
        this.#arrive(focused, undefined)
      }
      this.#focus = focused && {
        node: focused,
        states,
        reader: knownReaderOf(focused),
        spoken: states.selected,
      }
    }
    this.#hasMoved = false
    forgetSelectionKey(owner)
    this.#pictures.sync(this.tree)
    this.leads.sync(focused, focused ?? this.#latest)
    if (this.#byNode.size === 0) return
    // Orca would say the new description of what it still takes for the focus, and later ones that of an ancestor.
    const kept = lineageOf(focused ?? this.#latest)
    for (const node of [...this.#byNode.keys()]) if (node.defunct || !kept.includes(node)) this.#set(node, {})
  }
}
