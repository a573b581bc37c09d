// GTK's input method, for a described text that has `keyboard: true`. `composing.ts` decides what it is told and when.
import type { Subscription } from '../common/listeners'
import { watchWidget } from '../common/watched-widget'
import { Composer, type InputContext, type WidgetFocus } from '../description/keyboard/composing'
import type { KeyTarget } from '../description/keyboard/key-tree'
import type { Rect } from '../description/schema/fields'
import type { Address } from '../gobject/addon'
import { closure, lazy } from '../gobject/functions'
import { afterTime } from '../gobject/idle'
import { ref, unref } from '../gobject/lifetime'
import { connectByAddress, disconnectByAddress } from '../gobject/signals'
import {
  addCapturingController,
  gtk,
  hasFocus,
  holdsFocus,
  isActive,
  isGtk,
  isRealized,
  newLegacyController,
  removeController,
  rootOf,
  toplevelOf,
} from './functions'
import { ImContext } from './input-method-context'
import { eventKindOf, isGtk4, isModifier, readKeyEvent, toCodePoint } from './key-events'
import { followRedrawsOfText } from './redraws'

const frameClockOf = gtk('widget_get_frame_clock', 'pointer (pointer)')

/** While no text has the focus, changes have a widget searched for one at most this often, in milliseconds. */
const searchInterval = 250

/** Offers a key press to the widget's parts. One that `isTyping` goes only to the author's own keys. */
type PressKey = (isTyping: boolean) => boolean

/** By the widget's address. A widget is here from when it first has the focus until it is unrealized. */
const inputMethods = new Map<Address, InputMethod>()

/** A signal's handler, whose last argument is the widget. */
function handler(signature: string, run: (own: InputMethod, ...args: Address[]) => unknown): () => Address {
  return lazy(() =>
    closure(signature, 'The input method', (...args: Address[]) => {
      const own = inputMethods.get(args.pop() ?? 0)
      if (own) run(own, ...args)
      return false
    }),
  )
}

const onUnrealize = handler('void (pointer, pointer)', (own) => own.dispose())
const onActiveChange = handler('void (pointer, pointer, pointer)', (own) => own.sync())
const onPaint = handler('void (pointer, pointer)', (own) => own.followScrolling())
const onEvent = handler('bool (pointer, pointer, pointer)', (own, _, event = 0) => own.watchEvent(event))

class InputMethod implements InputContext {
  readonly #composer: Composer
  readonly #window: Address
  readonly #cleanups: (() => void)[] = []
  /** It is made when a text first has the focus. */
  #context: ImContext | undefined
  #watch: Subscription | undefined
  #isSyncDue = false
  /** When a change last led to a sync. */
  #syncedAt = -Infinity
  #isDisposed = false
  /** The key that the input method is filtering, and what it would type with no method at all. */
  #plainKey: { text: string; press: PressKey } | undefined

  constructor(
    private readonly widget: Address,
    private readonly target: () => KeyTarget | undefined,
  ) {
    this.#composer = new Composer(target, this)
    this.#window = isGtk4() ? rootOf(widget) : toplevelOf(widget)
    this.#listen(widget, 'unrealize', onUnrealize())
    if (isGtk(this.#window, 'window')) this.#listen(this.#window, 'notify::is-active', onActiveChange())
  }

  #listen(object: Address, signal: string, callback: Address): void {
    const id = connectByAddress(ref(object), signal, callback, this.widget, null, 0)
    this.#cleanups.push(() => (disconnectByAddress(object, id), unref(object)))
  }

  #createContext(): ImContext {
    const { widget } = this
    const composer = this.#composer
    this.#listen(frameClockOf(widget), 'after-paint', onPaint())
    // Both of these get an event before the author's handlers do.
    if (isGtk4()) {
      const controller = newLegacyController()
      this.#listen(controller, 'event', onEvent())
      addCapturingController(widget, controller)
      this.#cleanups.push(() => removeController(widget, controller))
    } else this.#listen(widget, 'event', onEvent())
    return new ImContext(widget, {
      commit: (text) => this.#commit(text),
      showPreedit: (text, caret) => composer.showPreedit(text, caret),
      surrounding: () => composer.surrounding(),
      deleteSurrounding: (offset, count) => composer.deleteSurrounding(offset, count),
    })
  }

  #ensureContext(): ImContext | undefined {
    return this.#isDisposed ? this.#context : (this.#context ??= this.#createContext())
  }

  focusIn(text: { isSecret: boolean; showsPreedit: boolean }): void {
    if (!this.#isDisposed) this.#ensureContext()?.focusIn(text)
  }

  focusOut(): void {
    this.#context?.focusOut()
  }

  reset(): void {
    this.#context?.reset()
  }

  placeCaret(bounds: Rect | undefined): void {
    if (!this.#isDisposed) this.#context?.placeCaret(bounds)
  }

  get #focus(): WidgetFocus {
    if (this.#isDisposed || !holdsFocus(this.widget)) return 'none'
    return hasFocus(this.widget) && isActive(this.#window) ? 'active' : 'inactive'
  }

  sync(options?: { afterKey: boolean }): void {
    const focus = this.#focus
    this.#composer.sync(focus, options)
    // A commit runs the author's code, which may give another widget the focus.
    if (focus !== this.#focus) this.#composer.sync(this.#focus)
    const widget = this.#focus === 'none' ? undefined : this.target()?.widget
    if (widget && this.#composer.hasText) followRedrawsOfText(widget)
    if (widget) this.#watch ??= watchWidget(widget, () => this.#syncSoon())
    else this.#watch = void this.#watch?.dispose()
  }

  /** A change is noted before its events are sent. A search reads the parts, which an animation must not pay for. */
  #syncSoon(): void {
    if (this.#isSyncDue) return
    this.#isSyncDue = true
    const wait = this.#composer.hasText ? 0 : this.#syncedAt + searchInterval - performance.now()
    afterTime(Math.max(0, wait), () => {
      this.#isSyncDue = false
      this.#syncedAt = performance.now()
      if (!this.#isDisposed) this.sync()
    })
  }

  /** A scrolled window or a new layout moves the caret on the screen with no call to `changed`. */
  followScrolling(): void {
    if (this.#composer.isComposing) this.#composer.placeCaret()
  }

  watchEvent(event: Address): void {
    const kind = eventKindOf(event)
    if (!this.#composer.hasText) return
    if (kind === 'key-release') this.#context?.filter(event)
    if (kind !== 'button-press' || !this.#composer.isComposing) return
    this.#composer.endComposition()
    this.sync()
  }

  /**
   * The input method gets every key first, so keys keep their order even if it answers late and sends them again. The
   * author's own keys come before typing all the same, since they are run when it commits a key's own character.
   */
  filter(event: Address, press: PressKey): boolean {
    const composer = this.#composer
    this.sync()
    const context = composer.hasText && this.#ensureContext()
    if (context) {
      const { keysym } = readKeyEvent(event)
      const text = String.fromCodePoint(toCodePoint(keysym))
      // IBus may run the main loop while it waits, and so bring us the next key.
      const outer = this.#plainKey
      this.#plainKey = { text, press }
      const isTaken = context.filter(event)
      this.#plainKey = outer
      if (isTaken) composer.noteInput()
      if (isTaken || this.#isDisposed) return true
      if (composer.isComposing && !isModifier(keysym)) composer.endComposition()
    }
    const isHandled = press(false)
    if (!this.#isDisposed) this.sync({ afterKey: true })
    return isHandled
  }

  #commit(text: string): void {
    // A key that ends a composition commits that first, and then its own character.
    const key = this.#plainKey?.text === text ? this.#plainKey : undefined
    if (key) this.#plainKey = undefined
    if (!key?.press(true)) this.#composer.commit(text)
  }

  dispose(): void {
    this.#isDisposed = true
    inputMethods.delete(this.widget)
    this.sync()
    this.#context?.dispose()
    this.#context = undefined
    for (const cleanup of this.#cleanups.splice(0)) cleanup()
  }
}

/** The input methods of the widgets that take keys. */
export class InputMethods {
  constructor(private readonly targetOf: (widget: Address) => KeyTarget | undefined) {}

  #of(widget: Address): InputMethod | undefined {
    if (!inputMethods.has(widget) && holdsFocus(widget) && isRealized(widget))
      inputMethods.set(widget, new InputMethod(widget, () => this.targetOf(widget)))
    return inputMethods.get(widget)
  }

  /** Call it when a widget may have gained or lost the focus. */
  followFocus(widget: Address): void {
    this.#of(widget)?.sync()
  }

  /** Gives a key press to the input method, and to `press` if that leaves it. Says whether either took it. */
  filter(widget: Address, event: Address, press: PressKey): boolean {
    return this.#of(widget)?.filter(event, press) ?? press(false)
  }
}
