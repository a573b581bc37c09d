// A GtkIMMulticontext, which is used alike on GTK 3 and GTK 4.
import type { Composer, InputContext } from '../description/keyboard/composing'
import type { Rect } from '../description/schema/fields'
import { addon, type Address } from '../gobject/addon'
import { cFunction, closure, lazy } from '../gobject/functions'
import { whenIdle } from '../gobject/idle'
import { ref, unref } from '../gobject/lifetime'
import { valueSize, withMemory } from '../gobject/memory'
import { connectByAddress } from '../gobject/signals'
import { gtk, gtkType, heightOf, toplevelOf, translate, widthOf } from './functions'
import { isGtk4 } from './key-events'

const newContext = gtk('im_multicontext_new', 'pointer ()')
const setClient = lazy(() =>
  gtk(`im_context_set_client_${isGtk4() ? 'widget' : 'window'}`, 'void (pointer, pointer)'),
)
const focusIn = gtk('im_context_focus_in', 'void (pointer)')
const focusOut = gtk('im_context_focus_out', 'void (pointer)')
const reset = gtk('im_context_reset', 'void (pointer)')
const filterKey = gtk('im_context_filter_keypress', 'bool (pointer, pointer)')
const setUsePreedit = gtk('im_context_set_use_preedit', 'void (pointer, bool)')
const setCursorLocation = gtk('im_context_set_cursor_location', 'void (pointer, pointer)')
const getPreedit = gtk('im_context_get_preedit_string', 'void (pointer, out owned string, pointer, out int)')
const setSurrounding3 = gtk('im_context_set_surrounding', 'void (pointer, string, int, int)')
const setSurrounding4 = gtk(
  'im_context_set_surrounding_with_selection',
  'void (pointer, string, int, int, int)',
)
const setProperty = cFunction('GObject', 'g_object_set_property', 'void (pointer, string, pointer)')
const gdkWindowOf = gtk('widget_get_window', 'pointer (pointer)')

const purposes = { freeForm: 0, password: 8 }

type Listener = Pick<Composer, 'commit' | 'showPreedit' | 'surrounding' | 'deleteSurrounding'>

/** By the context's address. */
const listeners = new Map<Address, Listener>()

function giveSurrounding(context: Address): boolean {
  const { text, caret, anchor } = listeners.get(context)?.surrounding() ?? { text: '', caret: 0, anchor: 0 }
  // C's strings end at a NUL.
  const whole = text.replaceAll('\0', ' ')
  const toByte = (index: number): number => Buffer.byteLength(whole.slice(0, index))
  if (isGtk4()) setSurrounding4(context, whole, toByte(whole.length), toByte(caret), toByte(anchor))
  else setSurrounding3(context, whole, toByte(whole.length), toByte(caret))
  return true
}

/** How many calls to or from an input method are under way. */
let depth = 0
/** A commit may destroy its own widget. The context is then freed once the input method has returned. */
const dueReleases: (() => void)[] = []

function whileInUse<Result>(work: () => Result): Result {
  depth++
  try {
    return work()
  } finally {
    if (--depth === 0) dueReleases.splice(0).forEach(whenIdle)
  }
}

function handler(signature: string, run: (context: Address, ...args: never[]) => unknown): Address {
  return closure(signature, 'The input method', (context: Address, ...args: never[]) =>
    whileInUse(() => run(context, ...args)),
  )
}

const handlers = lazy(() => ({
  commit: handler('void (pointer, string, pointer)', (context, text: string | null) => {
    if (text) listeners.get(context)?.commit(text)
  }),
  'preedit-changed': handler('void (pointer, pointer)', (context) => {
    const [text, caret] = getPreedit(context, null)
    listeners.get(context)?.showPreedit(text ?? '', caret)
  }),
  'retrieve-surrounding': handler('bool (pointer, pointer)', giveSurrounding),
  'delete-surrounding': handler(
    'bool (pointer, int, int, pointer)',
    (context, offset: number, count: number) =>
      listeners.get(context)?.deleteSurrounding(offset, count) ?? false,
  ),
}))

export class ImContext implements InputContext {
  readonly #context = newContext()
  /** On GTK 3 this is the top window, since IBus ignores a caret whose place in its client has not changed. */
  readonly #client: Address

  /** The widget must be realized, and stay so until `dispose`. */
  constructor(
    private readonly widget: Address,
    listener: Listener,
  ) {
    listeners.set(this.#context, listener)
    for (const [signal, callback] of Object.entries(handlers()))
      connectByAddress(this.#context, signal, callback, null, null, 0)
    this.#client = ref(isGtk4() ? widget : gdkWindowOf(toplevelOf(widget)))
    setClient()(this.#context, this.#client)
  }

  focusIn({ isSecret, showsPreedit }: { isSecret: boolean; showsPreedit: boolean }): void {
    withMemory(valueSize, (value) => {
      addon.setValue(value, gtkType('input_purpose'), isSecret ? purposes.password : purposes.freeForm)
      setProperty(this.#context, 'input-purpose', value)
    })
    setUsePreedit(this.#context, showsPreedit)
    focusIn(this.#context)
  }

  focusOut(): void {
    focusOut(this.#context)
  }

  reset(): void {
    reset(this.#context)
  }

  /** Says whether the input method took a key's press or release. */
  filter(event: Address): boolean {
    return whileInUse(() => filterKey(this.#context, event))
  }

  placeCaret(bounds: Rect | undefined): void {
    const { widget } = this
    const [width, height] = [widthOf(widget), heightOf(widget)]
    const area = bounds ?? { x: 0, y: 0, width, height }
    // A caret that is scrolled out of the widget must not take the candidates off the screen.
    const inside = (value: number, limit: number): number => Math.round(Math.max(0, Math.min(limit, value)))
    const [x, y] = [inside(area.x, width), inside(area.y, height)]
    const [, left, top] = isGtk4() ? [true, x, y] : translate(widget, toplevelOf(widget), x, y)
    setCursorLocation(
      this.#context,
      Int32Array.of(left, top, inside(area.width, width), inside(area.height, height)),
    )
  }

  dispose(): void {
    const [context, client] = [this.#context, this.#client]
    listeners.delete(context)
    const release = (): void => {
      setClient()(context, null)
      unref(context)
      unref(client)
    }
    if (depth > 0) dueReleases.push(release)
    else release()
  }
}
