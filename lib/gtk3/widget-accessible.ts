// The accessible of a described widget, and the tree that it starts when it is first asked something.
import Atk = require('#atk')
import { copyIdAndHelp, type Described, type DescribedClass } from '../adapters/atk/described'
import { connectedReader } from '../adapters/atk/screen-reader'
import { widgetAddressOf } from '../atk/slots/widget'
import type { Extents } from '../atk/structs/rectangles'
import { callSlot } from '../atk/subclass/call-slot'
import { implementing } from '../atk/subclass/implementing'
import { forgetLent } from '../atk/subclass/serve-slot'
import { hasHelpProperty } from '../description/orca/help-text'
import type { AnyDescription } from '../description/schema/description'
import type { AccessibleNode } from '../description/tree/node'
import { syncSize } from '../description/tree/states'
import { AccessibleTree, goneNode } from '../description/tree/tree'
import { isWrapped, wrap } from '../gobject/lifetime'
import type { GObjectClass } from '../gobject/namespaces'
import { connect } from '../gobject/signals'
import { hasFocus, isMapped, isSensitive, parentOf } from './toolkit'
import { trees } from './trees'
import { WidgetHost } from './widget-host'

/** What a class derived from `describable` adds. */
export interface Describing {
  /** Undefined once a widget that had its own description has been collected. */
  describing(): { description: AnyDescription; label: string } | undefined
}

type NativeClass = GObjectClass<Atk.Object & { getWidget(): unknown }>

function followWidget(widget: object, tree: AccessibleTree): void {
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

    get node(): AccessibleNode {
      return this.#held ?? this.#weak?.deref() ?? this.#start()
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
      copyIdAndHelp(this as object as Described, root)
      followWidget(widget, tree)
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
      // ATK answers with these itself, and no script runs.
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
      const { tree, defunct } = this.node
      if (defunct) return super.object_focusEvent(focused)
      tree.setFocused(focused)
    }
  }
  return DescribedWidget as unknown as DescribedClass
}

const bases = new WeakMap<GObjectClass, DescribedClass>()

/** A widget class's accessible class, made ready for descriptions if it is not yet. */
export function describable(Native: GObjectClass): DescribedClass {
  if ('nativeExtents' in (Native.prototype as object)) return Native as DescribedClass
  const base = bases.get(Native) ?? withWidget(Native as NativeClass)
  bases.set(Native, base)
  return base
}
