// GtkATContext, as the public API presents it.
import { Listeners, type Subscription } from '../../common/listeners'
import { assertValid, oneOf, optional, rule } from '../../common/rules'
import { type Address, addressOf, isGObject } from '../../gobject/addon'
import { typeNamed } from '../../gobject/functions'
import { wrap } from '../../gobject/lifetime'
import { connect } from '../../gobject/signals'
import { isA, typeOfInstance } from '../../gobject/types'
import { gtk } from '../../gtk/functions'
import { contextOf, getProperty, isProbing, isPublished, roleOf, setProperty, setRole } from '../context'
import { type AbstractRole, availableRole, type GtkRole, roleFromNumber, roleNumber } from '../roles'
import { warnIfUnsupported } from '../supports'
import type { WidgetLike } from '../toolkit'
import { roleRule, setAccessible, widgetRule } from './set-accessible'

/** A GdkDisplay, whichever declarations type it. */
export interface DisplayLike {
  /** Set by node-gtk. */
  readonly __gtype__: bigint
  /** The display's name. */
  getName(): string
}

/** The signals of an ATContext, each with its listener. */
export interface ATContextSignals {
  /** Attributes have changed. GTK sends this only once a client has seen the accessible. */
  'state-change': () => unknown
  /** The role has changed. */
  'notify::accessible-role': (role: GtkRole | AbstractRole) => unknown
  /** The display has changed. */
  'notify::display': (display: DisplayLike) => unknown
}

/** A GtkATContext: what passes a widget's attributes to the platform's accessibility service. */
export interface ATContext<Widget extends WidgetLike = WidgetLike> {
  /** The widget that it speaks for. */
  readonly accessible: Widget
  /** Its role. */
  readonly role: GtkRole | AbstractRole
  /** The display whose accessibility service it uses. */
  readonly display: DisplayLike
  /** Changes the role. Throws once clients may have seen it. */
  setRole(role: GtkRole): void
  /** Changes the display. Throws once clients may have seen the context. */
  setDisplay(display: DisplayLike): void
  /** Listens to a signal. A listener that throws is reported to the error handler. */
  on<Signal extends keyof ATContextSignals>(signal: Signal, listener: ATContextSignals[Signal]): Subscription
}

type Signal = keyof ATContextSignals

const create = gtk('at_context_create', 'owned GObject (int, GObject, GObject)')
const displayOf = gtk<(widget: object) => DisplayLike>('widget_get_display', 'GObject (GObject)')

const signalRule = oneOf(['state-change', 'notify::accessible-role', 'notify::display'])
const displayRule = rule(
  'a Gdk.Display',
  (value) => isGObject(value) && isA(typeOfInstance(addressOf(value)), typeNamed('GdkDisplay')),
)

class Context<Widget extends WidgetLike> implements ATContext<Widget> {
  readonly #native: object
  readonly #isWidgetsOwn: boolean
  readonly #listeners = new Map<Signal, Listeners<unknown[]>>()

  /** This object keeps `accessible` alive, since GTK's context does not. */
  constructor(
    native: object,
    readonly accessible: Widget,
    isWidgetsOwn: boolean,
  ) {
    this.#native = native
    this.#isWidgetsOwn = isWidgetsOwn
  }

  get #address(): Address {
    return addressOf(this.#native)
  }

  get role(): GtkRole | AbstractRole {
    // A widget's context learns the role of its class only when it joins a window.
    if (this.#isWidgetsOwn) return roleOf(addressOf(this.accessible))
    return roleFromNumber(getProperty(this.#address, 'accessible-role') as number)
  }

  get display(): DisplayLike {
    return getProperty(this.#address, 'display') as DisplayLike
  }

  setRole(role: GtkRole): void {
    assertValid('ATContext.setRole', 'the role', role, roleRule)
    // A widget gives its context its own role again whenever it joins a window.
    if (this.#isWidgetsOwn) return setAccessible(this.accessible, { role })
    warnIfUnsupported(`role:${role}`)
    if (availableRole(role) !== this.role) setRole(this.#address, role)
  }

  setDisplay(display: DisplayLike): void {
    assertValid('ATContext.setDisplay', 'the display', display, displayRule)
    if (display === this.display) return
    if (isPublished(this.#address)) {
      throw new Error('ATContext.setDisplay: the display cannot change once clients have seen the context')
    }
    setProperty(this.#address, 'display', 'GdkDisplay', display)
  }

  on<Name extends Signal>(signal: Name, listener: ATContextSignals[Name]): Subscription {
    assertValid('ATContext.on', 'the signal', signal, signalRule)
    const known = this.#listeners.get(signal)
    const listeners = known ?? new Listeners<unknown[]>(`ATContext's ${signal}`)
    return listeners.add(listener as () => unknown, () => {
      if (!known) Context.#relay(this.#native, new WeakRef(this), signal)
      this.#listeners.set(signal, listeners)
    })
  }

  /**
   * Passes a signal on to the listeners. It holds the context weakly, or the widget would keep itself alive through
   * this handler.
   */
  static #relay(native: object, context: WeakRef<Context<WidgetLike>>, signal: Signal): void {
    connect(native, signal, signal === 'state-change' ? [] : ['pointer'], () => {
      const alive = context.deref()
      if (alive && !isProbing()) alive.#emit(signal)
    })
  }

  #emit(signal: Signal): void {
    const values = signal === 'state-change' ? [] : [signal === 'notify::display' ? this.display : this.role]
    this.#listeners.get(signal)?.emit(...values)
  }
}

const ownContexts = new WeakMap<WidgetLike, ATContext>()

/** A widget's own context. It is null when `GTK_A11Y=none` has turned accessibility off. */
export function getATContext<Widget extends WidgetLike>(widget: Widget): ATContext<Widget> | null {
  assertValid('getATContext', 'the first argument', widget, widgetRule)
  if (!ownContexts.has(widget)) {
    const native = wrap(contextOf(addressOf(widget)))
    if (!native) return null
    ownContexts.set(widget, new Context(native, widget, true))
  }
  return ownContexts.get(widget) as ATContext<Widget>
}

/**
 * A new context for a widget, apart from its own, on the widget's display unless you name another. It is null
 * when `GTK_A11Y=none` has turned accessibility off.
 */
export function createATContext<Widget extends WidgetLike>(
  role: GtkRole,
  accessible: Widget,
  display?: DisplayLike,
): ATContext<Widget> | null {
  assertValid('createATContext', 'the role', role, roleRule)
  assertValid('createATContext', 'the accessible', accessible, widgetRule)
  assertValid('createATContext', 'the display', display, optional(displayRule))
  warnIfUnsupported(`role:${role}`)
  const native = create(roleNumber(role), accessible, display ?? displayOf(accessible))
  return native && new Context(native, accessible, false)
}
