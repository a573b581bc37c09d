// Joins an input method to the text that is being typed into, as the focus and the caret move under it.
import type { Key } from '../schema/description'
import type { Rect } from '../schema/fields'
import type { Place } from '../tree/places'
import type { Cursor } from '../tree/text/session'
import { Item } from './item'
import { focusChain, type KeyTarget, KeyTree } from './key-tree'
import { rangeOf } from './text/editor'
import { FocusedText } from './text/focused-text'

/** What the composer asks of an input method. `focusOut` and `reset` may commit before they return. */
export interface InputContext {
  focusIn(text: { isSecret: boolean; showsPreedit: boolean }): void
  focusOut(): void
  reset(): void
  /** In the widget's coordinates. With no bounds, the whole widget is used. */
  placeCaret(bounds: Rect | undefined): void
}

/** A widget is `inactive` while it is the focus of a window that does not have the keyboard. */
export type WidgetFocus = 'none' | 'inactive' | 'active'

/** The popups that leave typing to the text that they belong to. A menu or a dialog takes the keys itself. */
const suggestionRoles: readonly unknown[] = ['listbox', 'list', 'option', 'tree', 'grid', 'treegrid']

/** The text that typing goes to, which has the focus or whose suggestions have. */
function findTypingItem(target: KeyTarget): Item | undefined {
  const chain = focusChain(new KeyTree(target))
  const depth = chain.findLastIndex(({ description }) => description.text?.keyboard)
  const [item, inner] = [chain[depth], chain[depth + 1]]
  if (!item || (inner && !suggestionRoles.includes(inner.role))) return undefined
  return item.lineage.every(({ isUsable }) => isUsable) ? item : undefined
}

/** The way from the widget to a part, by which the part is found again after it has lost the focus. */
type Trail = { place: Place; key: Key | undefined }[]

function followTrail(root: Item, trail: Trail): Item | undefined {
  let item: Item | undefined = root
  for (const { place, key } of trail) {
    const parent: Item = item
    item = parent.find([...parent.path, place])
    if (item?.key !== key) item = undefined
    // A listed part that has a key may have moved among its siblings.
    for (let index = 0; !item && key !== undefined && !parent.isLazy && index < parent.count; index++)
      if (parent.child(index)?.key === key) item = parent.child(index)
    if (!item) return undefined
  }
  return item
}

/** One widget's side of its input method. */
export class Composer {
  /** The text that the input method is working for. */
  #current: { trail: Trail; identity: string; cursor: Cursor } | undefined
  #isFocusedIn = false
  #preedit = ''
  /** The text's length when the pre-edit last changed. */
  #length = 0
  /** Whether the input method has had input since it was last reset. */
  #isInUse = false
  /** While a composition is being ended, where its text belongs if the caret has left that place. */
  #formerCursor: Cursor | undefined
  #isBusy = false

  constructor(
    private readonly target: () => KeyTarget | undefined,
    private readonly context: InputContext,
  ) {}

  get hasText(): boolean {
    return this.#current !== undefined
  }

  get isComposing(): boolean {
    return this.#preedit !== ''
  }

  /** Reads the current text afresh. It has no answer if the part has gone. */
  #text(): FocusedText | undefined {
    const target = this.#current && this.target()
    if (!this.#current || !target) return undefined
    const keyTree = new KeyTree(target)
    const item = followTrail(new Item(keyTree.root), this.#current.trail)
    return item?.description.text && new FocusedText(item, () => keyTree.flush())
  }

  /**
   * Catches up with the widget. A caret that a key has moved needs no reset, since the input method saw that key, and
   * one that answers late may be composing the next already.
   */
  sync(focus: WidgetFocus, { afterKey = false } = {}): void {
    // A commit runs the author's code, which may move the focus. We catch up with that once it has returned.
    if (this.#isBusy) return
    this.#isBusy = true
    try {
      this.#follow(focus, afterKey)
    } finally {
      this.#isBusy = false
    }
  }

  #follow(focus: WidgetFocus, afterKey: boolean): void {
    const target = focus === 'none' ? undefined : this.target()
    const item = target && findTypingItem(target)
    const text = item && new FocusedText(item)
    if (!item || !text?.isWritable) return this.#leave()

    const trail = item.lineage.slice(1).map(({ node, key }) => ({ place: node.place, key }))
    // A method that shows its own pre-edit would show a password.
    const kind = { isSecret: text.isSecret, showsPreedit: text.showsPreedit || text.isSecret }
    const identity = JSON.stringify([kind, text.place])
    if (identity !== this.#current?.identity) this.#leave()
    const former = this.#current?.cursor
    const cursor = text.cursor()
    this.#current = { trail, identity, cursor }

    const hasMoved = former && (former.anchor !== cursor.anchor || former.caret !== cursor.caret)
    if (hasMoved && !afterKey) this.#followCaret(text, former)
    if (focus !== 'active') return this.#focusOut()
    if (!this.#isFocusedIn) this.context.focusIn(kind)
    this.#isFocusedIn = true
    this.placeCaret()
  }

  #followCaret(text: FocusedText, former: Cursor): void {
    // A caret that an edit by the app has carried along is still where the user is composing.
    if (this.isComposing && text.length !== this.#length) this.#length = text.length
    else this.#end(this.isComposing ? former : undefined)
  }

  #focusOut(): void {
    if (!this.#isFocusedIn) return
    this.#isFocusedIn = false
    this.context.focusOut()
  }

  #end(formerCursor?: Cursor): void {
    this.#formerCursor = formerCursor
    // On GTK 3, IBus drops a syllable at a reset, and commits it when it loses the focus.
    if (this.isComposing) this.#focusOut()
    if (this.#isInUse) this.context.reset()
    this.showPreedit('', 0)
    this.#formerCursor = undefined
    this.#isInUse = false
  }

  #leave(): void {
    this.#focusOut()
    this.#end()
    this.#current = undefined
  }

  /** Has the input method commit or drop what it is composing. Call `sync` next. */
  endComposition(): void {
    if (!this.#isBusy) this.#end()
  }

  /** Records that the input method took a key. */
  noteInput(): void {
    this.#isInUse = true
  }

  placeCaret(): void {
    if (this.#isFocusedIn) this.context.placeCaret(this.#text()?.caretBounds())
  }

  /** Runs an edit by the input method, whose move of the caret is no reason to reset it. */
  #edit<Result>(work: (text: FocusedText) => Result): Result | undefined {
    const [current, text] = [this.#current, this.#text()]
    if (!current || !text?.isWritable) return undefined
    this.#isInUse = true
    const result = work(text)
    const edited = this.#text()
    if (edited) current.cursor = edited.cursor()
    if (edited && this.isComposing) this.#length = edited.length
    return result
  }

  commit(typed: string): void {
    const former = this.#formerCursor
    this.#edit((text) => {
      if (!former) return text.type(typed)
      const [wanted, length] = [text.cursor(), text.length]
      const { start, end } = rangeOf(former)
      text.select(former.anchor, former.caret)
      this.#text()?.type(typed)
      const growth = (this.#text()?.length ?? length) - length
      const shift = (index: number): number => (index >= end ? index + growth : Math.min(index, start))
      this.#text()?.select(shift(wanted.anchor), shift(wanted.caret))
    })
  }

  /** `caret` counts code points, as GTK does. */
  showPreedit(preedit: string, caret: number): void {
    if (preedit === '' && !this.isComposing) return
    const text = this.#text()
    this.#preedit = text ? preedit : ''
    if (!text) return
    this.#isInUse = true
    this.#length = text.length
    const shown = Array.from(preedit, (character) => (text.isSecret ? '●' : character))
    text.preedit(shown.join(''), shown.slice(0, Math.max(0, caret)).join('').length)
  }

  /** The text around the caret. A password's is empty. */
  surrounding(): Cursor & { text: string } {
    return this.#text()?.surrounding() ?? { text: '', anchor: 0, caret: 0 }
  }

  /** `offset` is from the caret, and both count code points. */
  deleteSurrounding(offset: number, count: number): boolean {
    return this.#edit((text) => text.deleteAround(offset, count)) ?? false
  }
}
