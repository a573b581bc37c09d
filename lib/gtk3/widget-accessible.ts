// The accessible of a described widget, and the tree that it starts when it is first asked something.
import Atk = require('#atk')
import { copyIdAndHelp, type Described, type DescribedClass } from '../adapters/atk/described'
import { AtkHost } from '../adapters/atk/host'
import { connectedReader } from '../adapters/atk/screen-reader'
import type { AccessibleLike } from '../atk/accessible'
import { callSlot, interfacesOf } from '../atk/call-slot'
import { accessibleOfWidget, widgetAddressOf } from '../atk/slots/widget'
import type { Extents } from '../atk/structs/ranges'
import { implementing } from '../atk/subclass/implementing'
import { forgetLent } from '../atk/subclass/slot-function'
import { hasHelpProperty } from '../description/orca/version'
import type { AnyDescription } from '../description/schema/description'
import type { Point, Rect } from '../description/schema/fields'
import type { AccessibleNode } from '../description/tree/node'
import { syncSize } from '../description/tree/states'
import { AccessibleTree, goneNode } from '../description/tree/tree'
import { isGObject } from '../gobject/addon'
import { afterToolkit } from '../gobject/idle'
import { isWrapped, wrap } from '../gobject/lifetime'
import type { GObjectClass } from '../gobject/namespaces'
import { connect } from '../gobject/signals'
import { gtk3Clipboard } from '../gtk/clipboard'
import {
  hasFocus,
  heightOf,
  isMapped,
  isRealized,
  isSensitive,
  parentOf,
  queueDraw,
  widthOf,
} from '../gtk/functions'
import { followRedraws } from '../gtk/redraws'
import { Gtk, trees } from './toolkit'

/** What a class derived from `describable` adds. */
export interface Describing {
  /** Gives the description and its label for errors. Undefined once a widget that had its own has been collected. */
  describing(): { description: AnyDescription; label: string } | undefined
}

type NativeClass = GObjectClass<Atk.Object & { getWidget(): unknown }>

function syncWidget(widget: object, tree: AccessibleTree): void {
  const update = (): void => {
    const [enabled, showing] = [isSensitive(widget), isMapped(widget)]
    if (enabled !== tree.state.enabled || showing !== tree.state.showing) tree.setState({ enabled, showing })
  }
  // A parent's sensitivity reaches its children only as a change of flags.
  connect(widget, 'state-flags-changed', ['int'], update, true)
  for (const signal of ['map', 'unmap']) connect(widget, signal, [], update, true)
  connect(widget, 'size-allocate', ['pointer'], () => syncSize(tree), true)
}

function withWidget(Native: NativeClass): DescribedClass {
  class DescribedWidget extends implementing(Native, 'Component') {
    // GTK keeps this object for as long as the widget lives, so it may hold the tree, and through it the widget,
    // only while a container does too.
    #held: AccessibleNode | undefined
    #weak: WeakRef<AccessibleNode> | undefined
    #hasHadFocusEvent = false

    get node(): AccessibleNode {
      const root = this.#held ?? this.#weak?.deref() ?? this.#start()
      root.tree.catchUp()
      return root
    }

    #start(): AccessibleNode {
      const address = this.#weak ? 0 : widgetAddressOf(this)
      // A widget that is given its parent as a property is asked about before its constructor has run.
      const widget = address && (isWrapped(address) || isMapped(address)) ? wrap(address) : null
      const describing = (this as unknown as Describing).describing()
      if (!widget || !describing) return goneNode
      const { description, label } = describing
      const tree = new AccessibleTree(new WidgetHost(this), widget, label, description)
      const { root } = tree
      trees.set(widget, tree)
      root.atkObject = this
      this.#weak = new WeakRef(root)
      this.#holdIfParented()
      Object.assign(tree.state, {
        enabled: isSensitive(widget),
        showing: isMapped(widget),
        focused: hasFocus(widget),
      })
      root.start()
      tree.adoptFocus()
      // A widget can take the focus before this object exists. GTK then names the widget in its event, and not the part.
      if (tree.focused?.parent) afterToolkit(() => this.#hasHadFocusEvent || tree.setFocused(true))
      // A widget that has the focus itself needs no event, but may have something to say on arrival.
      else if (tree.focused) afterToolkit(() => this.#hasHadFocusEvent || tree.refresh())
      copyIdAndHelp(this as object as Described, root)
      syncWidget(widget, tree)
      return root
    }

    #holdIfParented(): void {
      const widget = widgetAddressOf(this)
      this.#held = widget && parentOf(widget) ? this.#weak?.deref() : undefined
    }

    release(): void {
      this.#held = goneNode
      forgetLent(this)
    }

    // This object may outlive its widget, which GTK's accessible for a window does not allow for.
    nativeChildCount(): number {
      return widgetAddressOf(this) ? super.object_getNChildren() : 0
    }

    nativeStates(): Atk.StateType[] {
      return widgetAddressOf(this) ? super.object_refStateSet() : [Atk.StateType.DEFUNCT]
    }

    nativeExtents(coords: Atk.CoordType): Extents {
      return super.component_getExtents(coords)
    }

    nativeGrabFocus(): boolean {
      return super.component_grabFocus()
    }

    override accessible_widgetSet(): void {
      super.accessible_widgetSet()
      // ATK holds plain values itself, and then answers without running script.
      const { name, description, helpText, id } =
        (this as unknown as Describing).describing()?.description ?? {}
      if (typeof name === 'string') callSlot(this, 'object_setName', name)
      if (typeof description === 'string') callSlot(this, 'object_setDescription', description)
      if (
        typeof helpText === 'string' &&
        hasHelpProperty(connectedReader().sharedVersion(Atk.getMinorVersion()))
      )
        this.setHelpText(helpText)
      if (typeof id === 'string') this.setAccessibleId(id)
    }

    override accessible_widgetUnset(): void {
      ;(this.#held ?? this.#weak?.deref())?.retire()
      this.release()
      super.accessible_widgetUnset()
    }

    override widgetAccessible_notifyGtk(property: string): void {
      if (property === 'parent' && this.#held !== goneNode) this.#holdIfParented()
      super.widgetAccessible_notifyGtk(property)
    }

    override object_focusEvent(focused: boolean): void {
      this.#hasHadFocusEvent = true
      const { tree, defunct } = this.node
      if (defunct) return super.object_focusEvent(focused)
      tree.setFocused(focused)
    }
  }
  return DescribedWidget as unknown as DescribedClass
}

const bases = new WeakMap<GObjectClass, DescribedClass>()

/** Derives from a widget's accessible class so that it can hold a tree, unless the class can already. */
export function describable(Native: GObjectClass): DescribedClass {
  if ('nativeExtents' in (Native.prototype as object)) return Native as DescribedClass
  const base = bases.get(Native) ?? withWidget(Native as NativeClass)
  bases.set(Native, base)
  return base
}

/** What GTK's own accessible for the widget would answer. */
interface NativeAnswers extends AccessibleLike {
  nativeExtents(coords: Atk.CoordType): Extents
  nativeGrabFocus(): boolean
  getParent(): AccessibleLike | null
}

/** GTK's position for a widget that is not on screen. */
const offScreen = -(2 ** 31)

/** A tree on a GTK 3 widget. Its coordinates start at the widget's top left corner. */
class WidgetHost extends AtkHost {
  readonly toolkit = 'gtk3'
  #hasClient = false

  constructor(private readonly accessible: NativeAnswers) {
    super()
  }

  override noteClient({ tree }: AccessibleNode): void {
    if (this.#hasClient) return
    this.#hasClient = true
    followRedraws(tree)
    // The focus starts a tree even with no client, and the widget may have been drawn since.
    tree.drawn()
  }

  redraw({ tree }: AccessibleNode): void {
    queueDraw(tree.owner as object)
  }

  grabFocus(): boolean {
    return this.accessible.nativeGrabFocus()
  }

  origin(_: AccessibleNode, coords: Atk.CoordType): Point | undefined {
    const { PARENT, SCREEN } = Atk.CoordType
    const [x, y] = this.accessible.nativeExtents(coords === PARENT ? SCREEN : coords)
    if (x === offScreen) return undefined
    // GTK 3 takes the parent's coordinates for the screen's.
    const parent = coords === PARENT ? this.accessible.getParent() : null
    if (!parent || !interfacesOf(parent).includes('Component')) return { x, y }
    const [left, top] = callSlot(parent, 'component_getExtents', SCREEN)
    return { x: x - left, y: y - top }
  }

  area(): Rect | undefined {
    // GTK's answer costs a round trip to the X server, and for all but a window its size is the allocation's.
    const widget = widgetAddressOf(this.accessible)
    if (widget && parentOf(widget)) return { x: 0, y: 0, width: widthOf(widget), height: heightOf(widget) }
    const [, , width, height] = this.accessible.nativeExtents(Atk.CoordType.WINDOW)
    return width < 0 ? undefined : { x: 0, y: 0, width, height }
  }

  copy(text: string): void {
    gtk3Clipboard.copy(text)
  }

  paste(use: (text: string) => void): void {
    gtk3Clipboard.paste(use)
  }

  override accessibleOf(target: object): AccessibleLike | null | undefined {
    if (!(target instanceof Gtk.Widget) || !isGObject(target)) return super.accessibleOf(target)
    // GTK would make a new accessible for a widget that has been destroyed.
    return parentOf(target) || isRealized(target) ? (accessibleOfWidget(target) as AccessibleLike) : null
  }
}
