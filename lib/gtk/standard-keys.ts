// The part of `keyboard: true` that both toolkits share. It takes widgets by address, since it starts on one that is
// still being constructed.
import { createRequire } from 'node:module'
import { noteChange } from '../common/watched-widget'
import type * as Keyboard from '../description/keyboard'
import { takesKeys } from '../description/keyboard/needs'
import type { AnyDescription } from '../description/schema/description'
import { type Address, addressOf, type GType } from '../gobject/addon'
import { cFunction, closure, lazy } from '../gobject/functions'
import { afterRequests, afterTime } from '../gobject/idle'
import { getData, isWrapped, wrap } from '../gobject/lifetime'
import { offsetOf } from '../gobject/memory'
import { connectByAddress } from '../gobject/signals'
import { classesFrom, overrideSlot, parentType, typeOfInstance } from '../gobject/types'
import type { Clipboard } from './clipboard'
import { offerDescribedText } from './described-text'
import {
  grabFocus,
  gtk,
  gtkType,
  heightOf,
  holdsFocus,
  isActive,
  isFocus,
  isMapped,
  queueDraw,
  widthOf,
} from './functions'
import type * as InputMethod from './input-method'
import { isRepeat, readKeyEvent, toCodePoint } from './key-events'
import { meaningsOf } from './key-meanings'
import { measureLayout } from './pango'
import { type PopupOwners, watchPopovers } from './popovers'
import type * as Redraws from './redraws'

// These paths are right both from this folder and from the build's chunks.
const load = lazy(() => createRequire(__filename)('../description/keyboard/index') as typeof Keyboard)
const loadInputMethod = lazy(() => createRequire(__filename)('../gtk/input-method') as typeof InputMethod)
const loadRedraws = lazy(() => createRequire(__filename)('../gtk/redraws') as typeof Redraws)

const setData = cFunction('GObject', 'g_object_set_data', 'void (pointer, string, pointer)')
const directionOf = gtk('widget_get_direction', 'int (pointer)')
const ancestorOf = gtk('widget_get_ancestor', 'pointer (pointer, size)')
const ringBell = gtk('widget_error_bell', 'void (pointer)')
const focusOf = gtk('window_get_focus', 'pointer (pointer)')
const isInside = gtk('widget_is_ancestor', 'bool (pointer, pointer)')
export const offerFocus = gtk('widget_child_focus', 'bool (pointer, int)')

/** In GtkDirectionType, the arrows' directions come after this one. */
const tabBackward = 1
const rightToLeft = 2
const mark = 'gtk-access-keys'

export const hasKeys = (widget: Address): boolean => getData(widget, mark) !== 0

function viewSizeOf(widget: Address): { width: number; height: number } {
  const view = ancestorOf(widget, gtkType('scrolled_window')) || widget
  return {
    width: Math.min(widthOf(widget), widthOf(view)),
    height: Math.min(heightOf(widget), heightOf(view)),
  }
}

/** Whether the window's focus is neither in a widget nor in a popover, which may be that widget's. */
function hasLostFocus(widget: Address): boolean {
  const window = ancestorOf(widget, gtkType('window'))
  const focus = window && focusOf(window)
  return !focus || !(focus === widget || isInside(focus, widget) || ancestorOf(focus, gtkType('popover')))
}

export interface KeyToolkit<Widget> {
  descriptionOf(widget: Widget): AnyDescription | undefined
  /** Sends the events for what a key has done, at once. */
  answer(widget: Widget): void
  /**
   * A slot that runs as a widget is shown. Nothing else of ours may override it, since a slot takes only one override.
   */
  showingSlot: 'realize' | 'map'
  clipboardOf(widget: Address): Clipboard
  childrenOf(widget: Address): (Omit<Keyboard.ChildWidget, 'moveFocus'> & { widget: Address })[]
  setFocusable(widget: Address, isFocusable: boolean): void
  /** Sends the widget's keys to `press`, after the author's handlers. */
  listen(widget: Address): void
}

export class StandardKeys<Widget extends object> {
  readonly #types = new Map<GType, boolean>()
  readonly #inputMethods = lazy(() => new (loadInputMethod().InputMethods)((each) => this.#keyedTarget(each)))
  /** The widget with keys that last had the focus. */
  #lastFocused: WeakRef<Widget> | undefined
  readonly #popupOwners: PopupOwners = {
    current: () => this.#lastFocusedIf((target) => load().hasOpenPopup(target)),
    hasOpened: () => this.#lastFocusedIf((target) => load().hasOpenedAnything(target)) !== 0,
    close: (owner) => this.#closePopups(owner),
  }
  readonly #onFocusChange = lazy(() =>
    closure('void (pointer)', 'A move of the focus', (widget: Address) => this.#followFocus(widget)),
  )

  constructor(private readonly toolkit: KeyToolkit<Widget>) {
    offerDescribedText((focus) => {
      const description = toolkit.descriptionOf(focus as Widget)
      const text = description && load().focusedTextOf(this.#targetFor(focus as Widget, description))
      if (text) loadRedraws().followRedrawsOfText(focus)
      return text
    })
  }

  #areWantedBy(type: GType): boolean {
    return type !== 0 && (this.#types.get(type) ?? this.#areWantedBy(parentType(type)))
  }

  /** Gives the keys to each instance of a class from when it is made. */
  addClass(type: GType, description: AnyDescription): void {
    const keyboard = takesKeys(description)
    this.#types.set(type, keyboard)
    if (!keyboard) return
    // The showing slot covers an instance that was made before its class was described.
    const offsets = [
      offsetOf('GObject', 'ObjectClass', 'constructed'),
      offsetOf('Gtk', 'WidgetClass', this.toolkit.showingSlot),
    ]
    for (const slot of classesFrom(type).flatMap((struct) => offsets.map((offset) => struct + offset))) {
      overrideSlot<(widget: Address) => void>(slot, 'void (pointer)', (inherited) => (widget) => {
        inherited(widget)
        if (this.#areWantedBy(typeOfInstance(widget))) this.#give(widget)
      })
    }
  }

  addWidget(widget: Address, description: AnyDescription): void {
    if (takesKeys(description)) return this.#give(widget)
    if (hasKeys(widget)) this.toolkit.setFocusable(widget, false)
  }

  #give(widget: Address): void {
    if (hasKeys(widget)) return
    setData(widget, mark, 1)
    this.toolkit.listen(widget)
    // A widget may be given the focus before it is shown.
    for (const signal of ['notify::has-focus', 'map'])
      connectByAddress(widget, signal, this.#onFocusChange(), null, null, 1)
    this.toolkit.setFocusable(widget, true)
  }

  #followFocus(address: Address): void {
    const widget = holdsFocus(address) && isWrapped(address) && wrap<Widget>(address)
    if (widget && !this.#lastFocused) watchPopovers(this.#popupOwners)
    if (widget) this.#lastFocused = new WeakRef(widget)
    const last = this.#lastFocused?.deref()
    // A popover that has taken the focus is about to give it back.
    if (!widget && last && addressOf(last) === address)
      afterRequests(() => hasLostFocus(addressOf(last)) && this.#closePopups(addressOf(last)))
    if (this.#lastFocused) this.#inputMethods().followFocus(address)
  }

  #lastFocusedIf(test: (target: Keyboard.KeyTarget) => boolean): Address {
    const widget = this.#lastFocused?.deref()
    const target = widget && this.#keyedTarget(addressOf(widget))
    return widget && target && test(target) ? addressOf(widget) : 0
  }

  #closePopups(address: Address): void {
    const target = isMapped(address) && this.#keyedTarget(address)
    if (target) load().closePopups(target)
  }

  #keyedTarget(address: Address): Keyboard.KeyTarget | undefined {
    const widget = wrap<Widget>(address)
    const description = widget && this.toolkit.descriptionOf(widget)
    return widget && description && takesKeys(description) ? this.#targetFor(widget, description) : undefined
  }

  /** Handles a key that has reached the widget or bubbled up from a child widget, and says whether it was taken. */
  press(address: Address, event: Address): boolean {
    const target = this.#keyedTarget(address)
    if (!target) return false
    const key = readKeyEvent(event)
    const pressOf = (isTyping: boolean): Keyboard.KeyPress => ({
      ...key,
      codePoint: toCodePoint(key.keysym),
      isRepeat: isRepeat(key),
      isTyping,
      shortcuts: () => meaningsOf(key).all,
    })
    if (!isFocus(address)) return load().pressKeyInChild(target, pressOf(false))
    return this.#inputMethods().filter(address, event, (isTyping) =>
      load().pressKey(target, pressOf(isTyping)),
    )
  }

  /** Whether Tab must skip the widget. This reads the description at each Tab, so that no `changed` is needed. */
  isSkipped(address: Address): boolean {
    const target = isWrapped(address) && this.#keyedTarget(address)
    return !!target && target.description.states !== undefined && !load().takesFocus(target)
  }

  /**
   * Answers GTK's request to move the focus into a widget or on within it. True if the focus is then in the widget, and
   * undefined where GTK's usual answer is right.
   */
  moveFocus(address: Address, direction: number): boolean | undefined {
    const target = isWrapped(address) && this.#keyedTarget(address)
    if (!target || this.isSkipped(address)) return undefined
    const widgets = this.toolkit.childrenOf(address).filter(({ widget }) => isMapped(widget))
    const isFocusWithin = isFocus(address) || widgets.some((child) => child.hasFocus)
    if (direction > tabBackward) return (isFocusWithin && load().keepsFocus(target)) || undefined
    // GTK also tabs to the first widget of a window that it shows, which must not undo the app's choice of part.
    const window = ancestorOf(address, gtkType('window'))
    if (!isFocusWithin && !(window && isActive(window))) return undefined
    return load().pressTab(target, {
      isBackward: direction === tabBackward,
      hasFocus: isFocus(address),
      children: widgets.map((child) => ({ ...child, moveFocus: () => offerFocus(child.widget, direction) })),
      grabFocus: () => void (isFocus(address) || grabFocus(address)),
    })
  }

  #targetFor(widget: Widget, description: AnyDescription): Keyboard.KeyTarget {
    const address = addressOf(widget)
    const clipboard = this.toolkit.clipboardOf(address)
    return {
      widget,
      description,
      isRightToLeft: directionOf(address) === rightToLeft,
      viewSize: () => viewSizeOf(address),
      refuse: () => ringBell(address),
      isMac: process.platform === 'darwin',
      tab: (isBackward) => void offerFocus(ancestorOf(address, gtkType('window')), Number(isBackward)),
      host: {
        copy: clipboard.copy,
        // The clipboard answers later, when the widget may have gone.
        paste: (use) => clipboard.paste((text) => isMapped(widget) && use(text)),
        wait: afterTime,
        measure: measureLayout,
      },
      update: () => (noteChange(widget), this.toolkit.answer(widget), queueDraw(widget)),
    }
  }
}
