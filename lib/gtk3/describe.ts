// The public functions of gtk-access/gtk3.
import type { AccessibleLike } from '../atk/accessible'
import { assertValid, rule } from '../common/rules'
import { noteChange } from '../common/watched-widget'
import type { AnnounceOptions, Description, PartOptions } from '../description/schema/description'
import type { TableChange } from '../description/schema/table'
import type { TextEdit } from '../description/schema/text'
import type { AccessibleTree } from '../description/tree/tree'
import { addressOf } from '../gobject/addon'
import type { GObjectClass } from '../gobject/namespaces'
import { typeOf } from '../gobject/types'
import { shownAlready } from '../gtk/described-classes'
import { assertDisplay, isRealized, toplevelOf } from '../gtk/functions'
import { constructInScript } from '../gtk/widget-construction'
import { keys } from './keys'
import { atkSide, attachLazily } from './lazy-atk'
import { described, Gtk, trees, type WidgetLike } from './toolkit'

function describeWidget(widget: object, description: unknown): void {
  const full = described.prepareWidget(widget, description)
  if (isRealized(toplevelOf(widget))) throw shownAlready(widget)
  atkSide().attachToWidget(widget, full)
  described.addWidget(widget, full)
  keys.addWidget(addressOf(widget), full)
}

/**
 * Describes every instance of a widget class, and of its subclasses, to assistive technology. Call it before
 * any is shown. A subclass's description takes the keys that it leaves out from its parent's.
 *
 * Given one widget, such as one from GtkBuilder, it describes that alone, over any description of its class. Call it
 * before the widget is in a window that has been shown.
 */
export function makeAccessible<Widget extends Pick<WidgetLike, '__gtype__'>>(
  target: (GObjectClass<Widget> & GObjectClass<WidgetLike>) | Widget | null,
  description: Description<NoInfer<Widget>>,
): void {
  if (described.isWidget(target)) return describeWidget(target, description)
  const widgetClass = target as GObjectClass
  const full = described.prepare(widgetClass, description)
  assertDisplay('makeAccessible')
  attachLazily(widgetClass, full)
  keys.addClass(typeOf(widgetClass), full)
  described.add(widgetClass, full)
}

const subclassOf = (Base: GObjectClass, expected: string): ReturnType<typeof rule> =>
  rule(expected, (value) => typeof value === 'function' && value.prototype instanceof Base)

/**
 * Has GTK make each accessible of a widget class with your own class, from `implementing` in `gtk-access/atk`.
 * It must derive from the class that GTK would use, which is `Gtk.WidgetAccessible` for a drawing area.
 */
export function setAccessibleClass(
  widgetClass: GObjectClass<WidgetLike>,
  accessibleClass: GObjectClass<AccessibleLike>,
): void {
  assertValid(
    'setAccessibleClass',
    'the first argument',
    widgetClass,
    subclassOf(Gtk.Widget, 'a GTK 3 widget class'),
  )
  const anAccessibleClass = subclassOf(Gtk.Accessible, 'a class derived from Gtk.WidgetAccessible')
  assertValid('setAccessibleClass', 'the second argument', accessibleClass, anAccessibleClass)
  assertDisplay('setAccessibleClass')
  atkSide().attachClass(widgetClass, accessibleClass)
  constructInScript(widgetClass)
}

/** A described widget's tree. It has none until something asks about the widget, and so needs no events. */
function treeOf(caller: string, widget: WidgetLike): AccessibleTree | undefined {
  noteChange(widget)
  const tree = trees.get(widget)
  if (!tree) described.assertDescribed(caller, widget)
  return tree
}

/** Sends the events for whatever in a widget's description now reads differently. A redraw does this too. */
export function changed(widget: WidgetLike): void {
  treeOf('changed', widget)?.changed()
}

/** Reports one edit that you have just made to a widget's text, which spares comparing the whole of it. */
export function textEdited(widget: WidgetLike, edit: TextEdit, options?: PartOptions): void {
  atkSide().reportTextEdit(treeOf('textEdited', widget), edit, options, widget)
}

/** Reports rows or columns that you have just inserted, deleted or reordered in a widget's table. */
export function tableChanged(widget: WidgetLike, change: TableChange, options?: PartOptions): void {
  atkSide().reportTableChange(treeOf('tableChanged', widget), change, options)
}

/** Asks the screen reader to say something about any widget, without moving the focus. */
export function announce(widget: WidgetLike, message: string, options?: AnnounceOptions): void {
  described.assertWidget('announce', widget)
  atkSide().announceFor(widget, message, options)
}
