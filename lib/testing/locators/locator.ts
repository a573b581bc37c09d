// The public face of locators. `search.ts` finds the nodes, and `actions.ts` acts on them.
import type { Accessible } from '../../atspi/accessible'
import { filterPipelined } from '../../atspi/async'
import { AtspiError, isLocalFailure } from '../../atspi/errors'
import type { Point, Rectangle } from '../../atspi/geometry'
import { buttonNumber, type MouseButton } from '../../atspi/input'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import type { State } from '../../atspi/vocabulary'
import { show } from '../../common/printable'
import { checkOptions, knownWord, plainString, wholeNumber } from '../../common/rules'
import type { Role } from '../../description/schema/roles'
import { chordKeysyms, textKeysyms } from '../desktop/session'
import { aimAt, focusNode, setNumber, setText, steadyPlace } from './actions'
import { spokenName } from './naming'
import { outlineOf } from './outline'
import {
  byCell,
  byIndex,
  byLabel,
  byName,
  byRole,
  byState,
  byText,
  type RoleOptions,
  type StateFilter,
  type TextMatch,
} from './queries'
import { describeResult, NotYet, type Search, type SearchResult } from './search'
import { isDisabled, isShown } from './visibility'

/** How long to wait. */
export interface WaitOptions {
  /** In milliseconds. The default is the `timeout` that `launch` was given. */
  timeout?: number
}

/** For a count, or a claim that nothing matches. */
export interface CountOptions {
  /**
   * Whether to judge a very long collection by its first 100 children. By default the rest is read, and it is an
   * error if there are over 10,000 more.
   */
  partial?: boolean
}

/** Where and how to click. */
export interface ClickOptions extends WaitOptions {
  /** The default is `left`. */
  button?: MouseButton
  /** 2 for a double click. The default is 1. */
  count?: number
  /** A point measured from the node's top left corner. The default is the middle of what shows of it. */
  position?: Point
  /** Whether to go ahead though the node is disabled, or behind a dialog, a menu or another window. */
  force?: boolean
}

/** Where to save a screenshot. */
export interface ScreenshotOptions {
  /** A file to write the PNG to. Its folder is made if need be. */
  path?: string
}

/** Somewhere to search for nodes: a whole app, or what is below a locator's matches. */
export abstract class Scope {
  // This is private because test runners print the objects that they are given.
  readonly #search: Search

  /** @internal */
  constructor(search: Search) {
    this.#search = search
  }

  /** @internal */
  get search(): Search {
    return this.#search
  }

  /** Nodes with a role, and with the name and states that `options` gives. */
  getByRole(role: Role, options: RoleOptions = {}): Locator {
    return new Locator(this.search.followedBy(byRole(role, options)))
  }

  /** Nodes of any role with this name of their own. */
  getByName(name: TextMatch): Locator {
    return new Locator(this.search.followedBy(byName(name)))
  }

  /** Nodes with a state, or with and without several, as in `{ checked: true, disabled: false }`. */
  getByState(state: State | StateFilter): Locator {
    return new Locator(this.search.followedBy(byState(state)))
  }

  /** Nodes that this label labels, and controls that have it as their name. */
  getByLabel(label: TextMatch): Locator {
    return new Locator(this.search.followedBy(byLabel(label)))
  }

  /** The innermost nodes that show this text. */
  getByText(text: TextMatch): Locator {
    return new Locator(this.search.followedBy(byText(text)))
  }
}

/**
 * A way to find nodes. It holds none: each use searches the app afresh, and waits until there is exactly one
 * match, or only one that is shown. A failure prints the nearest matches and the tree.
 */
export class Locator extends Scope {
  /** The match at an index in reading order. A negative one counts from the end. */
  nth(index: number): Locator {
    return new Locator(this.search.followedBy(byIndex(index)))
  }

  /** The first match. */
  first(): Locator {
    return this.nth(0)
  }

  /** The last match. */
  last(): Locator {
    return this.nth(-1)
  }

  /** The cell at a row and column of a matching table, however large. Both count from 0. */
  cell(row: number, column: number): Locator {
    return new Locator(this.search.followedBy(byCell(row, column)))
  }

  /** How many nodes match now. It does not wait. */
  async count(options: CountOptions = {}): Promise<number> {
    checkOptions('count', options, ['partial'])
    const result = await this.search.session.withExitDetails(() => this.search.look(!options.partial))
    if (result.unread.length > 0 && !options.partial) throw this.search.unreadError(result)
    return result.matches.length
  }

  /** A locator for each node that matches now. It does not wait. */
  async all(options: CountOptions = {}): Promise<Locator[]> {
    return Array.from({ length: await this.count(options) }, (_, index) => this.nth(index))
  }

  /** Waits until something matches (the default), nothing does, a match is shown, or none is. */
  async waitFor(
    options: WaitOptions & CountOptions & { until?: 'present' | 'absent' | 'visible' | 'hidden' } = {},
  ): Promise<void> {
    checkOptions('waitFor', options, ['until', 'timeout', 'partial'])
    const conditions = ['present', 'absent', 'visible', 'hidden']
    const until = knownWord('thing to wait for', options.until ?? 'present', conditions)
    const { application, timeout: usualTimeout } = this.search.session
    const { timeout = usualTimeout } = options
    const isAboutSight = until === 'visible' || until === 'hidden'
    const wantsOne = until === 'present' || until === 'visible'
    const hasOne = async ({ matches }: SearchResult): Promise<boolean> =>
      (isAboutSight ? await filterPipelined(matches, (node) => isShown(node, application)) : matches).length >
      0
    const { outcome, result } = await this.search.watch(
      async (result) => (await hasOne(result)) === wantsOne || new NotYet(`was not ${until}`),
      { ...options, needsAll: async (result) => !wantsOne && !(await hasOne(result)) },
    )
    if (outcome instanceof NotYet)
      throw new Error(`${this} ${outcome.reason} (waited ${timeout} ms)${await describeResult(result)}`)
  }

  /** The live node, for all that `gtk-access/atspi` can do with it. */
  node(options: WaitOptions = {}): Promise<Accessible> {
    return this.use('node', options, async ({ accessible }) => accessible)
  }

  /** What a screen reader calls it: its name, else its labels, else the words inside it. */
  name(options: WaitOptions = {}): Promise<string> {
    return this.use('name', options, spokenName)
  }

  /** Its states. */
  states(options: WaitOptions = {}): Promise<State[]> {
    return this.use('states', options, async ({ states }) => [...states])
  }

  /** Its number. */
  value(options: WaitOptions = {}): Promise<number> {
    return this.use('value', options, ({ accessible }) => accessible.value.get())
  }

  /** Its text. */
  text(options: WaitOptions = {}): Promise<string> {
    return this.use('text', options, ({ accessible }) => accessible.text.get())
  }

  /** Where it is on the screen, on either toolkit. On Wayland it is measured from its window's corner. */
  bounds(options: WaitOptions = {}): Promise<Rectangle> {
    const offScreen = new NotYet('is not on the screen')
    return this.use(
      'bounds',
      options,
      async (node) => (await this.search.session.place(node))?.bounds ?? offScreen,
    )
  }

  /** A short outline of it and what is below it, to compare with a saved one. */
  snapshot(options: WaitOptions = {}): Promise<string> {
    return this.use('snapshot', options, outlineOf)
  }

  /** A PNG picture of it. */
  async screenshot(options: ScreenshotOptions & WaitOptions = {}): Promise<Buffer> {
    checkOptions('screenshot', options, ['path', 'timeout'])
    const { session } = this.search
    const { window, visible } = await this.search.withNode(
      (node) => steadyPlace(session, node),
      options.timeout,
    )
    await session.bringForward(window)
    return (await session.capture(window, visible)).toPng(options.path)
  }

  /**
   * Clicks it with the real pointer, once it is enabled, shown, still, in view, and behind no dialog, menu or
   * window. It scrolls if need be. Resolves when the app has the click, and otherwise says which check failed.
   */
  async click(options: ClickOptions = {}): Promise<void> {
    checkOptions('click', options, ['button', 'count', 'position', 'force', 'timeout'])
    await this.point(options, wholeNumber('count', options.count ?? 1, 1, 10))
  }

  /** Moves the real pointer over it. */
  async hover(options: Pick<ClickOptions, 'position' | 'force' | 'timeout'> = {}): Promise<void> {
    checkOptions('hover', options, ['position', 'force', 'timeout'])
    await this.point(options, 0)
  }

  /** Gives it the keyboard focus. GTK 4 lets no client do that, so there it presses Tab until it arrives. */
  async focus(options: WaitOptions = {}): Promise<void> {
    await this.use('focus', options, (node) => focusNode(this.search.session, node))
  }

  /** Focuses it, and presses a key with any modifiers: `Enter`, `ArrowUp`, `Control+a`. */
  async press(chord: string, options: WaitOptions = {}): Promise<void> {
    await this.sendKeys('press', [chordKeysyms(chord)], options)
  }

  /** Focuses it, and types text key by key. Any Unicode text works; `\n` is Enter and `\t` is Tab. */
  async type(text: string, options: WaitOptions = {}): Promise<void> {
    await this.sendKeys('type', textKeysyms(text), options)
  }

  /** Sets its number, or replaces its text, over the bus. It fails if the app does not take the change. */
  async setValue(value: number | string, options: WaitOptions = {}): Promise<void> {
    if (typeof value === 'string') plainString('The value', value)
    else if (!Number.isFinite(value))
      throw new TypeError(`The value is ${show(value)}; pass a finite number or a string`)
    await this.use('setValue', options, (node) =>
      typeof value === 'string' ? setText(node, value) : setNumber(node, value),
    )
  }

  /** Runs one of its actions over the bus, as a screen reader does; by default, the first. */
  async runAction(action: string | number = 0, options: WaitOptions = {}): Promise<void> {
    await this.use('runAction', options, async (node) => {
      if (isDisabled(node)) return new NotYet('is disabled')
      if (await node.accessible.action.run(action)) return undefined
      throw new AtspiError('failed', `The app refused the action ${show(action)}`)
    })
  }

  /** The locator as it was written. */
  override toString(): string {
    return this.search.label
  }

  private async use<T>(
    method: string,
    options: WaitOptions,
    use: (node: SnapshotNode) => Promise<T | NotYet>,
  ): Promise<T> {
    checkOptions(method, options, ['timeout'])
    return this.search.withNode(use, options.timeout).catch((error: unknown) => {
      const isAboutNode =
        error instanceof RangeError || (error instanceof AtspiError && isLocalFailure(error))
      if (isAboutNode) error.message = `${this}.${method}(): ${error.message}`
      throw error
    })
  }

  private async sendKeys(method: 'press' | 'type', chords: number[][], options: WaitOptions): Promise<void> {
    const { session } = this.search
    const window = await this.use(method, options, (node) => focusNode(session, node))
    await session.withExitDetails(() => session[method](chords, window))
  }

  private async point({ button, position, force, timeout }: ClickOptions, clicks: number): Promise<void> {
    const { session } = this.search
    const buttonCode = buttonNumber(button)
    const isOffset = (offset: number): boolean => Number.isFinite(offset) && Math.abs(offset) < 16_384
    if (position && ![position.x, position.y].every(isOffset))
      throw new TypeError(
        `position is ${show(position)}; pass { x, y } in pixels from the node's top left corner`,
      )
    const aim = { position, willClick: clicks > 0, force: force === true }
    await this.search.withNode((node) => aimAt(session, node, aim), timeout)
    if (clicks > 0) await session.withExitDetails(() => session.click(buttonCode, clicks))
  }
}
